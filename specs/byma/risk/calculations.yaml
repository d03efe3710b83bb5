# A risk node's totals, now and in snapshots. The addresses are in ../risk.yaml.
paths:
  node_calculations:
    get:
      operationId: node_calculations
      summary: Current requirement, collateral and balance of a node, by channel
      description: Amounts are in pesos. The channel labelled `OFFICIAL_MARGIN` holds the margin.
      tags: [Current risk]
      x-manual:
        section: GET /{riskNodeId}/calculations
        title: Detalle por nodo de riesgo de montos en pesos requeridos
      x-rows: [entries, result]
      x-paging: {$ref: ../common.yaml#/paging/top}
      x-errata:
        - says: The curl line calls `/risk/api/v20/monitoring/node/29/calculations`.
          chose: The service table's address, with its `.json`.
          why: The curl line calls an internal server, outside `/clearing-risk/v1`.
          names: [/risk/api/v20/monitoring/node/29/calculations]
          only-in: address
        - says: The address has `{risk-NodeId}`, and the table of parameters `riskNodeId`.
          chose: "`riskNodeId`."
          why: All other operations have it so, and the name is not sent.
          names: [risk-NodeId]
          only-in: address
        - says: >-
            The table has `meta.count` and names no list. The example has `entries` and no `meta`.
          chose: Rows are read from `entries` or `result`, and `meta` is optional.
          why: The example is the internal server's; the snapshot's like rows come under `result`.
        - says: >-
            `meta.count` counts the rows of the current page, but no parameter asks for a page.
          chose: An optional `bookmark`, sent only when a reply points to a further page.
          why: The other lists page that way, and stopping early would lose rows.
          names: ["query:bookmark", "reply:bookmark", atEnd]
          only-in: spec
        - says: The table has `balanceCalculationResultEntry`, which three rows of the example lack.
          chose: It is an optional field.
          why: The haircut and backtest channels show no balance.
        - says: >-
            `contributesTo` is `PORTFOLIO_RISK` or `PORTFOLIO_VALUE`, but the example of
            `calculation_details` also has `TOTAL_BALANCE`.
          chose: The list is open.
          why: A further value must not break a reply.
      parameters:
        - name: riskNodeId
          in: path
          required: true
          description: A house or client node.
          schema: {$ref: ../common.yaml#/schemas/Id}
          example: "29"
          x-filter: riskNodeId
        - $ref: ../common.yaml#/parameters/bookmark
      responses:
        "200":
          description: One row for each channel.
          content:
            application/json:
              schema: {$ref: "#/schemas/NodeCalculationPage"}
              examples:
                manual: {$ref: ../examples/node_calculations.yaml}
        default: {$ref: ../common.yaml#/responses/Error}

  historical_calculations:
    get:
      operationId: historical_calculations
      summary: Snapshots taken before settlement runs
      description: Gives the `calculationId` that the other snapshot operations ask by.
      tags: [Snapshots]
      x-manual:
        section: GET /risk-nodes/calculations/historical
        title: Información generada por el evento de Snapshot
      x-rows: [result, entries]
      x-paging: {$ref: ../common.yaml#/paging/meta}
      x-feeds:
        - {field: calculationId, operation: calculation_snapshot, parameter: calculationId}
        - {field: riskNodeId, operation: calculation_snapshot, parameter: riskNodeId}
        - {field: calculationId, operation: calculation_details, parameter: calculationId}
        - {field: riskNodeId, operation: calculation_details, parameter: riskNodeId}
        - {field: calculationId, operation: snapshot_account_requirements, parameter: calculationId}
        - {field: riskNodeId, operation: snapshot_account_requirements, parameter: riskNodeId}
      x-errata:
        - says: "`riskNodeId` and `calculationId` are optional path parameters."
          chose: Query parameters.
          why: The path has no place for them, and the curl line has `riskNodeId` in the query.
        - says: The text introduces the operation that it feeds as a user of the base detail id.
          chose: It feeds it `calculationId`.
          why: The reply has no base detail id.
        - says: >-
            The table has `meta[].count`, with `atEnd` and `bookmark` at the top. The example has
            all three in one `meta` object.
          chose: "`meta` is an object, and both places are read."
          why: Every example that has `meta` has an object.
        - says: >-
            The table types `calculationId` and `riskNodeId` as strings and `portfolioValue` as a
            number. The example has each the other way.
          chose: Each is read either way.
          why: Ids and amounts come both ways across these manuals.
        - says: The table has `positionSnapshotId` and `variationMargin`, and the example neither.
          chose: They are optional fields.
          why: The example is a real reply, so the server can leave them out.
        - says: The table's sample of `businessDate` is `26-01-12`.
          chose: An ISO date with a four-digit year.
          why: The curl line and the example have `2026-01-12`.
      parameters:
        - name: riskNodeId
          in: query
          description: Only this house, client or concentration node.
          schema: {$ref: ../common.yaml#/schemas/Id}
          example: "29"
          x-filter: riskNodeId
        - name: businessDate
          in: query
          description: Only this business day.
          schema: {type: string, format: date}
          example: "2026-01-12"
          x-filter: businessDate
        - name: calculationId
          in: query
          description: Only this snapshot.
          schema: {$ref: ../common.yaml#/schemas/Id}
          x-filter: calculationId
        - $ref: ../common.yaml#/parameters/bookmark
      responses:
        "200":
          description: One page of snapshots.
          content:
            application/json:
              schema: {$ref: "#/schemas/HistoricalCalculationPage"}
              examples:
                manual: {$ref: ../examples/historical_calculations.yaml}
        default: {$ref: ../common.yaml#/responses/Error}

  calculation_snapshot:
    get:
      operationId: calculation_snapshot
      summary: Requirement, collateral and balance of a node, in a snapshot
      description: The node's totals in pesos, as they stood before a settlement run.
      tags: [Snapshots]
      x-manual:
        section: GET /risk-nodes/{riskNodeId}/calculations-snapshot/{calculationId}
        title: Foto del requerimiento por nodo de riesgo
      x-rows: [result, entries]
      x-paging: {$ref: ../common.yaml#/paging/meta}
      x-errata:
        - says: The example has `meta.bookmark` and `meta.atEnd`, but no parameter asks for a page.
          chose: An optional `bookmark`, sent only when a reply points to a further page.
          why: The other lists page that way, and stopping early would lose rows.
          names: ["query:bookmark"]
          only-in: spec
        - says: The example's `bookmark` is empty, and its `atEnd` has no readable value.
          chose: Our example has true. An empty string or a null is accepted there too.
          why: Scanning may have dropped a pair of quotes. With no bookmark there is no next page.
        - $ref: ../common.yaml#/errata/riskNodeId
        - says: "`balanceCalculationResultEntry` is typed as an object and described as a list."
          chose: An object, whose `details` is the list.
          why: The example has it so.
      parameters:
        - name: riskNodeId
          in: path
          required: true
          description: A house or client node.
          schema: {$ref: ../common.yaml#/schemas/Id}
          example: "29"
          x-filter: riskNodeId
        - name: calculationId
          in: path
          required: true
          description: The snapshot, as `historical_calculations` gives it.
          schema: {$ref: ../common.yaml#/schemas/Id}
          example: "3585"
        - $ref: ../common.yaml#/parameters/bookmark
      responses:
        "200":
          description: One row for each channel.
          content:
            application/json:
              schema: {$ref: "#/schemas/NodeCalculationPage"}
              examples:
                manual: {$ref: ../examples/calculation_snapshot.yaml}
        default: {$ref: ../common.yaml#/responses/Error}

schemas:
  # Not built on the shared Page, because its `meta.atEnd` can be blank.
  NodeCalculationPage:
    type: object
    description: A node's results, by channel.
    properties:
      atEnd: {type: boolean, description: Whether this is the last page.}
      bookmark: {type: string, description: Asks for the next page.}
      meta: {$ref: "#/schemas/NodeCalculationMeta"}
      result:
        type: array
        description: This page's rows, unless they are in `entries`.
        items: {$ref: "#/schemas/NodeCalculation"}
      entries:
        type: array
        description: This page's rows, unless they are in `result`.
        items: {$ref: "#/schemas/NodeCalculation"}
  NodeCalculationMeta:
    type: object
    description: A page's size and its place in the list.
    properties:
      count: {$ref: ../common.yaml#/schemas/Integer, description: How many rows the reply holds.}
      bookmark: {type: string, description: Asks for the next page; empty when there is none.}
      atEnd:
        description: Whether this is the last page. It can be blank.
        anyOf: [{type: boolean}, {type: string, maxLength: 0}, {type: "null"}]
  NodeCalculation:
    type: object
    description: One channel's result for a risk node.
    required: [riskNodeId, channelName, channelType, channelLabel, timestamp, produceResultDetails]
    properties:
      riskNodeId: {$ref: ../common.yaml#/schemas/Id, description: The node.}
      channelName: {$ref: "#/schemas/ChannelName"}
      channelType: {$ref: "#/schemas/ChannelType"}
      channelLabel:
        type: array
        description: The roles that the channel plays. It can be empty.
        items:
          type: string
          examples: [OFFICIAL_MARGIN, OFFICIAL_SACCR_MARGIN_COLLATERAL, OFFICIAL_CREDIT_STRESS_TEST,
            OFFICIAL_SACCR_DEFAULT_FUND_COLLATERAL, OFFICIAL_CONCENTRATION_RISK_HAIRCUT,
            OFFICIAL_CREDIT_BACKTEST, OFFICIAL_REGULATORY_BACKTEST]
      timestamp:
        type: string
        format: date-time
        description: When the channel was calculated. The example's backtests have 1970-01-01.
      produceResultDetails: {type: boolean, description: Whether it gives detailed results.}
      balanceCalculationResultEntry: {$ref: "#/schemas/Balance"}
  Balance:
    type: object
    description: A node's requirement against its collateral. Some channels have none.
    required: [balance, portfolioRisk, portfolioValue, variationMargin, details]
    properties:
      balance:
        $ref: ../common.yaml#/schemas/Amount
        description: What is left of the collateral after the requirement; negative when short.
      portfolioRisk: {$ref: ../common.yaml#/schemas/Amount, description: The risk in this channel.}
      portfolioValue:
        $ref: ../common.yaml#/schemas/Amount
        description: The value of the collateral and the positions that count towards the balance.
      variationMargin:
        $ref: ../common.yaml#/schemas/Amount
        description: The variation margin, of either sign.
      details:
        type: array
        description: The parts that make up the balance.
        items: {$ref: "#/schemas/BalanceComponent"}
  BalanceComponent:
    type: object
    description: One part of a balance.
    required: [name, contributesTo, value]
    properties:
      name:
        type: string
        description: Where the amount comes from.
        examples: [COLLATERAL_CASH, COLLATERAL_NON_CASH, INITIAL_MARGIN, FLAT_RATE, FLOOR_CEIL,
          SCENARIO_VALUATION, STATIC_SCENARIO_VALUATION_VALUE_AT_RISK, Settlement Exposure]
      contributesTo: {$ref: "#/schemas/ContributesTo"}
      value: {$ref: ../common.yaml#/schemas/Amount, description: The amount.}

  HistoricalCalculationPage:
    description: One page of snapshots.
    allOf:
      - $ref: ../common.yaml#/schemas/Page
      - properties:
          result:
            type: array
            description: This page's rows, unless they are in `entries`.
            items: {$ref: "#/schemas/HistoricalCalculation"}
          entries:
            type: array
            description: This page's rows, unless they are in `result`.
            items: {$ref: "#/schemas/HistoricalCalculation"}
  HistoricalCalculation:
    type: object
    description: A snapshot of one node's risk, taken before a settlement run.
    required: [id, calculationId, riskNodeId, riskNodeName, businessDate, timestamp, channel,
      channelType, portfolioRisk, portfolioValue]
    properties:
      id: {type: string, description: The snapshot's id and the node's joined by an underscore.}
      calculationId: {$ref: ../common.yaml#/schemas/Id, description: The snapshot's id.}
      riskNodeId: {$ref: ../common.yaml#/schemas/Id, description: The node.}
      riskNodeName: {type: string, description: The node's name.}
      businessDate: {type: string, format: date, description: The business day it was taken for.}
      timestamp: {type: string, format: date-time, description: When it was calculated.}
      channel: {$ref: "#/schemas/ChannelName"}
      channelType: {$ref: "#/schemas/ChannelType"}
      positionSnapshotId:
        $ref: ../common.yaml#/schemas/Id
        description: The snapshot of positions that it was calculated from.
      portfolioRisk: {$ref: ../common.yaml#/schemas/Amount, description: The node's total risk.}
      portfolioValue:
        $ref: ../common.yaml#/schemas/QuotedAmount
        description: The value of the node's portfolio.
      variationMargin: {$ref: ../common.yaml#/schemas/Amount, description: Its variation margin.}

  ChannelName:
    type: string
    description: The channel, which is one way of calculating a node's risk.
    examples: [Margin Channel Oficial, Default Fund Collateral, Credit Stress Test BYMA]
  ChannelType:
    type: string
    description: The kind of channel.
    examples: [OFFICIAL_IM, COLLATERAL, HAIRCUT, CREDIT_STRESS_TEST, CREDIT_REALIZED_SCENARIO,
      REALIZED_SCENARIO]
  ContributesTo:
    type: string
    description: The total that an amount counts towards.
    examples: [PORTFOLIO_RISK, PORTFOLIO_VALUE, TOTAL_BALANCE]
