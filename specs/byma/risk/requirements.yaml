# Requirements of each client account, now and in a snapshot. The addresses are in ../risk.yaml.
paths:
  account_requirements:
    get:
      operationId: account_requirements
      summary: Current requirement of each account under a client node
      description: >-
        A row is a chunk of accounts, which are in
        `resultDetailChunk.groupingChunkAttributes.groupingResults`.
      tags: [Current risk]
      x-manual:
        section: GET node/{riskNodeId}/calculations/base-detail/{baseDetailId}/chunks
        title: Detalle por cuenta comitente de montos en pesos requeridos
      x-rows: [result, entries]
      x-paging: {$ref: ../common.yaml#/paging/meta}
      x-errata:
        - says: The curl line sends the token in a header named `auth`.
          chose: "`Authorization`."
          why: The list of headers above it and all other curl lines have that.
        - $ref: ../common.yaml#/errata/metaOrTop
        - $ref: ../common.yaml#/errata/riskNodeId
        - says: "`portfolioValue` is the account's total settlement risk."
          chose: It is described as the portfolio's value.
          why: The snapshot's table says so of the same field, as its name does.
      # The manual's request keeps its placeholders, so these have no `example` and no filter.
      parameters:
        - name: riskNodeId
          in: path
          required: true
          description: The trading member's client node.
          schema: {$ref: ../common.yaml#/schemas/Id, examples: ["560"]}
        - name: baseDetailId
          in: path
          required: true
          description: The calculator's result, as `asset_details` gives it.
          schema: {$ref: ../common.yaml#/schemas/Id, examples: ["22"]}
        - $ref: ../common.yaml#/parameters/bookmark
      responses:
        "200":
          description: One page of chunks.
          content:
            application/json:
              schema: {$ref: "#/schemas/RequirementChunkPage"}
              examples:
                manual: {$ref: ../examples/account_requirements.yaml}
        default: {$ref: ../common.yaml#/responses/Error}

  snapshot_account_requirements:
    get:
      operationId: snapshot_account_requirements
      summary: Requirement of each account under a client node, in a snapshot
      description: >-
        A row is a chunk of accounts, which are in
        `resultDetailChunk.groupingChunkAttributes.groupingResults`.
      tags: [Snapshots]
      x-manual:
        section: GET /node/{riskNodeId}/calculations/{calculationId}/base-detail/{baseDetailId}/chunks
        title: Detalle de requerimiento de garantías por cuenta comitente
        since: "1.1"
      x-rows: [result, entries]
      x-paging: {$ref: ../common.yaml#/paging/meta}
      x-errata:
        - says: >-
            The table has `Meta.count`, with `atEnd` and `bookmark` at the top. The example has all
            three under `meta`.
          chose: "`meta` in lower case, and both places are read."
          why: Every example spells it so.
          names: [Meta]
          only-in: table
        - $ref: ../common.yaml#/errata/riskNodeId
        - says: The parameters speak of a bespoke calculation, and the introduction of a snapshot.
          chose: "`calculationId` is a snapshot's."
          why: No operation makes or lists bespoke calculations.
      parameters:
        - name: riskNodeId
          in: path
          required: true
          description: The client node.
          schema: {$ref: ../common.yaml#/schemas/Id}
          example: "29"
          x-filter: riskNodeId
        - name: calculationId
          in: path
          required: true
          description: The snapshot, as `historical_calculations` gives it.
          schema: {$ref: ../common.yaml#/schemas/Id}
          example: "13313"
        - name: baseDetailId
          in: path
          required: true
          description: The calculator's result, as `calculation_details` gives it.
          schema: {$ref: ../common.yaml#/schemas/Id}
          example: "11"
        - $ref: ../common.yaml#/parameters/bookmark
      responses:
        "200":
          description: One page of chunks.
          content:
            application/json:
              schema: {$ref: "#/schemas/RequirementChunkPage"}
              examples:
                manual: {$ref: ../examples/snapshot_account_requirements.yaml}
        default: {$ref: ../common.yaml#/responses/Error}

schemas:
  RequirementChunkPage:
    description: One page of chunks of requirements.
    allOf:
      - $ref: ../common.yaml#/schemas/Page
      - properties:
          result:
            type: array
            description: This page's rows, unless they are in `entries`.
            items: {$ref: "#/schemas/RequirementChunk"}
          entries:
            type: array
            description: This page's rows, unless they are in `result`.
            items: {$ref: "#/schemas/RequirementChunk"}
  RequirementChunk:
    type: object
    description: The requirements of some or all accounts under a node.
    required: [riskNodeId, channelName, resultDetailChunk]
    properties:
      riskNodeId: {$ref: ../common.yaml#/schemas/Id, description: The client node.}
      channelName: {$ref: calculations.yaml#/schemas/ChannelName}
      resultDetailChunk: {$ref: "#/schemas/ResultDetailChunk"}
  ResultDetailChunk:
    type: object
    description: A part of one calculator's result.
    required: [groupingChunkAttributes]
    properties:
      groupingChunkAttributes: {$ref: "#/schemas/Grouping"}
  Grouping:
    type: object
    description: Risk figures split by an attribute.
    required: [groupingAttribute, groupingResults]
    properties:
      groupingAttribute:
        type: string
        description: What the figures are split by.
        examples: [ACCOUNT_ID]
      groupingResults:
        type: array
        description: The figures of each group. It can be empty.
        items: {$ref: "#/schemas/GroupRequirement"}
  GroupRequirement:
    type: object
    description: The risk figures of one group, such as an account.
    required: [id, currencyId, portfolioRisk, portfolioValue, variationMargin]
    properties:
      id:
        $ref: ../common.yaml#/schemas/Id
        description: The group's id; under `ACCOUNT_ID`, the account's (cuenta comitente).
      currencyId:
        $ref: ../common.yaml#/schemas/Id
        description: The currency of the amounts.
        examples: [ARS]
      portfolioRisk: {$ref: ../common.yaml#/schemas/Amount, description: The group's total risk.}
      portfolioValue: {$ref: ../common.yaml#/schemas/Amount, description: Its portfolio's value.}
      variationMargin:
        $ref: ../common.yaml#/schemas/Amount
        description: The day's change in collateral prices, and futures marked to market.
