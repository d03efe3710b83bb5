# What a clearing member owes and holds in the default fund. The addresses are in ../risk.yaml.
paths:
  default_fund_details:
    get:
      operationId: default_fund_details
      summary: Collateral in the default fund, valued asset by asset
      description: The assets are in `resultDetail.baseDetails.positionResults`.
      tags: [Default fund]
      x-manual:
        section: GET /risk-nodes/{riskNodeId}/default-found/details
        title: Detalle de la composición de garantías asignadas al Default Fund
      x-rows: [entries, result]
      x-paging: {$ref: ../common.yaml#/paging/top}
      x-errata:
        - says: The address has `default-found`, where the text speaks of the default fund.
          chose: "`default-found`, as printed."
          why: Every address has it, the curl line's too.
        - says: Only `calculation_details` shows `calculationId` and `grossClientId` in `resultDetail`.
          chose: They are optional fields here too.
          why: The three operations return the same object.
          names: [calculationId, grossClientId]
          only-in: spec
        - $ref: ../common.yaml#/errata/entriesOrResult
        - says: >-
            `riskNodeId` is the trading member's client node as a parameter, and the clearing
            member's node in the reply.
          chose: The clearing member's node.
          why: The example's node 5 is a clearing member's in `default_fund_requirements`.
      parameters:
        - name: riskNodeId
          in: path
          required: true
          description: The clearing member's node.
          schema: {$ref: ../common.yaml#/schemas/Id}
          example: "5"
          x-filter: riskNodeId
        - $ref: ../common.yaml#/parameters/bookmark
      responses:
        "200":
          description: One page of valuations.
          content:
            application/json:
              schema: {$ref: details.yaml#/schemas/CalculationDetailPage}
              examples:
                manual: {$ref: ../examples/default_fund_details.yaml}
        default: {$ref: ../common.yaml#/responses/Error}

  default_fund_requirements:
    get:
      operationId: default_fund_requirements
      summary: Default fund contributions, and what is left to collect
      tags: [Default fund]
      x-manual:
        section: GET /default-fund/requirement
        title: Detalle de requerimiento de Default Fund
        since: "1.1"
      x-rows: [entries, result]
      x-paging: {$ref: ../common.yaml#/paging/top}
      x-feeds:
        - field: memberContribution.riskNodeId
          operation: default_fund_details
          parameter: riskNodeId
      x-errata:
        - $ref: ../common.yaml#/errata/entriesOrResult
        - says: The curl line asks for node 2, and the example answers for node 5.
          chose: Both stay as printed, and the mock does not filter by `riskNodeId`.
          why: They seem to come from different calls.
        - says: The example breaks off in its second row, before `silo` and `state`.
          chose: Both are optional. Our example gives that row the state `CALCULATED` and no silo.
          why: The request asks for that state only.
      parameters:
        - name: defaultFundRequirementState
          in: query
          description: Only requirements in this state.
          schema: {type: string}
          example: CALCULATED
          x-filter: state
        - name: riskNodeId
          in: query
          description: Only this risk node.
          schema: {$ref: ../common.yaml#/schemas/Id}
          example: "2"
        - name: clearingMemberId
          in: query
          description: Only this clearing member.
          schema: {$ref: ../common.yaml#/schemas/Id}
          x-filter: memberContribution.clearingMember.clearingMemberId
        - name: defaultFundCalculationId
          in: query
          description: Only this calculation of the fund.
          schema: {$ref: ../common.yaml#/schemas/Id}
          x-filter: defaultFundCalculationId
        - name: defaultFundCollateralCalculationId
          in: query
          description: Only this calculation of the fund's collateral.
          schema: {$ref: ../common.yaml#/schemas/Id}
          x-filter: defaultFundCollateralCalculationId
        - $ref: ../common.yaml#/parameters/bookmark
      responses:
        "200":
          description: One page of requirements.
          content:
            application/json:
              schema: {$ref: "#/schemas/DefaultFundRequirementPage"}
              examples:
                manual: {$ref: ../examples/default_fund_requirements.yaml}
        default: {$ref: ../common.yaml#/responses/Error}

schemas:
  DefaultFundRequirementPage:
    description: One page of default fund requirements.
    allOf:
      - $ref: ../common.yaml#/schemas/Page
      - properties:
          result:
            type: array
            description: This page's rows, unless they are in `entries`.
            items: {$ref: "#/schemas/DefaultFundRequirement"}
          entries:
            type: array
            description: This page's rows, unless they are in `result`.
            items: {$ref: "#/schemas/DefaultFundRequirement"}
  DefaultFundRequirement:
    type: object
    description: A clearing member's contribution to the default fund, against its collateral.
    required: [defaultFundCalculationId, defaultFundCollateralCalculationId, memberContribution,
      collateralBalance, amountToBeCollected]
    properties:
      defaultFundCalculationId:
        $ref: ../common.yaml#/schemas/Id
        description: The calculation that set the contribution.
      defaultFundCollateralCalculationId:
        $ref: ../common.yaml#/schemas/Id
        description: The calculation that valued the collateral.
      state: {type: string, description: The requirement's state., examples: [CALCULATED]}
      memberContribution: {$ref: "#/schemas/MemberContribution"}
      collateralBalance:
        $ref: ../common.yaml#/schemas/Amount
        description: The collateral that is there to cover the requirement.
      amountToBeCollected:
        $ref: ../common.yaml#/schemas/Amount
        description: What the member still has to put in.
      silo: {$ref: "#/schemas/Silo"}
  MemberContribution:
    type: object
    description: A clearing member's share of the default fund.
    required: [riskNodeId, clearingMember, calculatedContribution, adjustedContribution,
      exceedingContribution]
    properties:
      riskNodeId: {$ref: ../common.yaml#/schemas/Id, description: The member's risk node.}
      clearingMember: {$ref: links.yaml#/schemas/ClearingMember}
      calculatedContribution:
        $ref: ../common.yaml#/schemas/Amount
        description: The share as the risk engine first works it out.
      adjustedContribution:
        $ref: ../common.yaml#/schemas/Amount
        description: The share once the fund's rules are applied.
      exceedingContribution:
        $ref: ../common.yaml#/schemas/Amount
        description: The member's excess contribution, if any.
  Silo:
    type: object
    description: The risk silo that a default fund is calculated for.
    required: [siloId, topRiskNodeId]
    properties:
      siloId: {$ref: ../common.yaml#/schemas/Id, description: The silo's id., examples: [RTC]}
      topRiskNodeId: {$ref: ../common.yaml#/schemas/Id, description: The silo's highest node.}
