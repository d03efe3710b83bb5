# What each calculator found for a node. The addresses are in ../risk.yaml, and the calculators'
# own results in calculators.yaml.
paths:
  asset_details:
    get:
      operationId: asset_details
      summary: Current collateral of a node, valued asset by asset
      description: The assets are in `resultDetail.baseDetails.positionResults`.
      tags: [Current risk]
      x-manual:
        section: GET risk-nodes/{riskNodeId}/asset-details
        title: Detalle de posiciones de garantía asociadas a un nodo de riesgo
      x-rows: [".", entries, result]
      x-paging: {$ref: ../common.yaml#/paging/top}
      x-feeds:
        - field: resultDetail.baseDetailId
          operation: account_requirements
          parameter: baseDetailId
      x-errata:
        - says: >-
            It takes a `bookmark`, but the example is one bare row, with no list and no bookmark.
          chose: The reply is one row, or a page of rows under `entries` or `result`.
          why: "`default_fund_details` has the same row inside a page."
          names: [meta, atEnd, "reply:bookmark"]
          only-in: spec
        - says: The table lists only an asset's twelve fields, as if they were the whole reply.
          chose: They are in `resultDetail.baseDetails.positionResults`.
          why: The example and the table of `default_fund_details` have them there.
        - says: Only `calculation_details` shows `calculationId` and `grossClientId` in `resultDetail`.
          chose: They are optional fields here too.
          why: The three operations return the same object.
          names: [calculationId, grossClientId]
          only-in: spec
        - says: The curl line asks for node 29, and the example answers for node 31.
          chose: Both stay as printed, and the mock gives the example for any node.
          why: They seem to come from different calls.
        - says: The base detail id is for `GET /client-node/details-chunks`.
          chose: It feeds `account_requirements`.
          why: No operation has that address, and this one gives the client node's chunks.
          names: [/client-node/details-chunks]
          only-in: address
        - says: The peso's `instrumentId` is `032` in the table and `32` in the example.
          chose: It is returned as the server writes it.
          why: Codes are text, and nothing is trimmed or padded.
        - says: The table's sample `instrumentName` is `534-GGAL`, and the example's `GGAL`.
          chose: Free text; do not count on the Caja de Valores code in front.
          why: No example has that code.
      parameters:
        - name: riskNodeId
          in: path
          required: true
          description: A house or client node.
          schema: {$ref: ../common.yaml#/schemas/Id}
          example: "29"
        - $ref: ../common.yaml#/parameters/bookmark
      responses:
        "200":
          description: One row, or one page of rows.
          content:
            application/json:
              schema: {$ref: "#/schemas/AssetDetailsReply"}
              examples:
                manual: {$ref: ../examples/asset_details.yaml}
        default: {$ref: ../common.yaml#/responses/Error}

  calculation_details:
    get:
      operationId: calculation_details
      summary: What each calculator contributed to a snapshot
      description: >-
        One row for each calculator's result; `resultDetail.baseDetails._type` says which kind. The
        grouping calculator's is the one that splits the figures by account.
      tags: [Snapshots]
      x-manual:
        section: GET /node/{riskNodeId}/calculations/{calculationId}/details
        title: Detalle sobre los cálculos mediante los cuales se obtienen los requerimientos
        since: "1.1"
      x-rows: [result, entries]
      x-paging: {$ref: ../common.yaml#/paging/meta}
      x-feeds:
        - field: resultDetail.baseDetailId
          operation: snapshot_account_requirements
          parameter: baseDetailId
      x-errata:
        - says: The introduction names the method `/risk-nodes/{riskNodeId}/default-found/details`.
          chose: "`/node/{riskNodeId}/calculations/{calculationId}/details`."
          why: The service table and the curl line have that; the other is `default_fund_details`.
        - says: The service table's address lacks `/clearing-risk/v1`.
          chose: It has that prefix.
          why: The curl line has it.
        - says: >-
            The table has a row's fields beside `meta.count`, and no list, `bookmark` or `atEnd`.
          chose: Rows are in a list, and the reply pages.
          why: The example has seven rows under `result`, and both keys under `meta`.
        - says: The table gives `_type` as the constant `GroupingResultAttrs`.
          chose: "`baseDetails` is a union of seven kinds, told apart by `_type`."
          why: The example has all seven.
        - says: Five rows of the example have `grossClientId`, which the table lacks.
          chose: It is an optional field.
          why: The example is a real reply, and its other rows go without it.
          names: [grossClientId]
          only-in: example
        - $ref: ../common.yaml#/errata/riskNodeId
      parameters:
        - name: riskNodeId
          in: path
          required: true
          description: The node.
          schema: {$ref: ../common.yaml#/schemas/Id}
          example: "29"
          x-filter: riskNodeId
        - name: calculationId
          in: path
          required: true
          description: The snapshot, as `historical_calculations` gives it.
          schema: {$ref: ../common.yaml#/schemas/Id}
          example: "3585"
          x-filter: resultDetail.calculationId
        - $ref: ../common.yaml#/parameters/bookmark
      responses:
        "200":
          description: One page of calculators' results.
          content:
            application/json:
              schema: {$ref: "#/schemas/CalculationDetailPage"}
              examples:
                manual: {$ref: ../examples/calculation_details.yaml}
        default: {$ref: ../common.yaml#/responses/Error}

schemas:
  AssetDetailsReply:
    description: A page of rows, or one row with no wrapper.
    anyOf:
      - $ref: "#/schemas/CalculationDetailPage"
      - $ref: "#/schemas/CalculationDetail"
  CalculationDetailPage:
    description: One page of calculators' results.
    allOf:
      - $ref: ../common.yaml#/schemas/Page
      - properties:
          result:
            type: array
            description: This page's rows, unless they are in `entries`.
            items: {$ref: "#/schemas/CalculationDetail"}
          entries:
            type: array
            description: This page's rows, unless they are in `result`.
            items: {$ref: "#/schemas/CalculationDetail"}
  CalculationDetail:
    type: object
    description: One calculator's result for a node, in one channel.
    required: [riskNodeId, channelName, resultDetail]
    properties:
      riskNodeId: {$ref: ../common.yaml#/schemas/Id, description: The node.}
      channelName: {$ref: calculations.yaml#/schemas/ChannelName}
      resultDetail: {$ref: "#/schemas/ResultDetail"}
  ResultDetail:
    type: object
    description: A calculator, its configuration and what it found.
    required: [baseDetailId, calculatorId, calculatorDescription, configId, configType, baseDetails]
    properties:
      baseDetailId:
        $ref: ../common.yaml#/schemas/Id
        description: This result's id, by which its chunks are asked for.
      calculationId: {$ref: ../common.yaml#/schemas/Id, description: The snapshot it belongs to.}
      calculatorId: {$ref: ../common.yaml#/schemas/Id, description: The calculator's id.}
      calculatorDescription: {type: string, description: The calculator's name.}
      configId: {$ref: ../common.yaml#/schemas/Id, description: The configuration's id.}
      configType:
        type: string
        description: The kind of configuration.
        examples: [Haircut, FlatRate, StaticScenarioValuation, CurrentExposure, FloorCeilCalculator,
          FixedAmountAddOnCalculator, GroupingCalculator]
      grossClientId:
        $ref: ../common.yaml#/schemas/Id
        description: A label of the account and the grouping that the result is for.
        examples: [Account ID 14 101 Grouping Oficial]
      baseDetails: {$ref: calculators.yaml#/schemas/BaseDetails}
