# Which risk node an account belongs to. The address is in ../risk.yaml.
paths:
  account_links:
    get:
      operationId: account_links
      summary: Accounts with their risk nodes
      description: Start here, because the other operations ask by `riskNodeId`.
      tags: [Risk nodes]
      x-manual:
        section: GET /overview/link
        title: Cuentas asociadas a un nodo de riesgo
      x-rows: [result, entries]
      x-paging: {$ref: ../common.yaml#/paging/meta}
      x-feeds:
        - {field: riskNode.riskNodeId, operation: node_calculations, parameter: riskNodeId}
        - {field: riskNode.riskNodeId, operation: asset_details, parameter: riskNodeId}
        - {field: riskNode.riskNodeId, operation: account_requirements, parameter: riskNodeId}
        - {field: riskNode.riskNodeId, operation: historical_calculations, parameter: riskNodeId}
        - {field: riskNode.riskNodeId, operation: calculation_snapshot, parameter: riskNodeId}
      x-errata:
        - says: "`riskNodeId` is an optional path parameter."
          chose: A query parameter.
          why: The path has no place for it.
        - says: The text introduces the operations that it feeds as users of the base detail id.
          chose: It feeds them `riskNodeId`.
          why: The reply has no base detail id, and all five take a risk node.
        - $ref: ../common.yaml#/errata/metaOrTop
        - says: >-
            The table lists the row's `clearingMember` twice, as the account's and as the node's,
            and gives its id the path of the node's member.
          chose: It is the account's, with the same four fields as the node's, and can be empty.
          why: The node's member has its own entry, and the example has `{}` here.
        - says: >-
            The table has the node's `tradingMember` and `minimumCashRequirement`, the example not.
          chose: They are optional fields.
          why: The example's node is a clearing member's own.
        - $ref: ../common.yaml#/errata/arrays
      parameters:
        - name: accountId
          in: query
          description: Only these accounts.
          schema: {type: array, items: {$ref: ../common.yaml#/schemas/Id}}
          example: ["12"]
          x-filter: account.accountId
        - name: riskNodeId
          in: query
          description: Only these risk nodes.
          schema: {type: array, items: {$ref: ../common.yaml#/schemas/Id}}
          x-filter: riskNode.riskNodeId
        - name: isMccAccount
          in: query
          description: Only accounts that do, or do not, cover their clearing member's MCC alone.
          schema: {type: boolean}
          example: true
          x-filter: isMccAccount
        - name: clearingMemberId
          in: query
          description: Only accounts of these clearing members.
          schema: {type: array, items: {$ref: ../common.yaml#/schemas/Id}}
          x-filter: riskNode.clearingMember.clearingMemberId
        - $ref: ../common.yaml#/parameters/bookmark
      responses:
        "200":
          description: One page of links.
          content:
            application/json:
              schema: {$ref: "#/schemas/AccountLinkPage"}
              examples:
                manual: {$ref: ../examples/account_links.yaml}
        default: {$ref: ../common.yaml#/responses/Error}

schemas:
  AccountLinkPage:
    description: One page of links between accounts and risk nodes.
    allOf:
      - $ref: ../common.yaml#/schemas/Page
      - properties:
          result:
            type: array
            description: This page's rows, unless they are in `entries`.
            items: {$ref: "#/schemas/AccountLink"}
          entries:
            type: array
            description: This page's rows, unless they are in `result`.
            items: {$ref: "#/schemas/AccountLink"}
  AccountLink:
    type: object
    description: An account and the risk node that it belongs to.
    required: [account, clearingMember, isMccAccount, riskNode]
    properties:
      account: {$ref: "#/schemas/Account"}
      clearingMember:
        $ref: "#/schemas/ClearingMember"
        description: The member tied directly to the account. It can be empty.
      isMccAccount:
        type: boolean
        description: Whether this account alone covers its clearing member's MCC.
      riskNode: {$ref: "#/schemas/RiskNode"}
  Account:
    type: object
    description: An account in BYMA Clearing.
    required: [accountId, accountCode]
    properties:
      accountId: {$ref: ../common.yaml#/schemas/Id, description: The account's id.}
      accountCode: {type: string, description: The account's readable code.}
  RiskNode:
    type: object
    description: A node of the tree over which risk is calculated.
    required: [riskNodeId, name, type, isActive, parentRiskNodeId, sendToParent, partitionId,
      clearingMember]
    properties:
      riskNodeId: {$ref: ../common.yaml#/schemas/Id, description: The node's id.}
      name: {type: string, description: The node's name.}
      type: {type: string, description: The kind of node., examples: [Client, Clearing_member]}
      isActive: {type: boolean, description: Whether the node is in use.}
      parentRiskNodeId: {$ref: ../common.yaml#/schemas/Id, description: The node above it.}
      sendToParent: {type: boolean, description: Whether its figures pass up to that node.}
      partitionId: {$ref: ../common.yaml#/schemas/Integer, description: The node's partition.}
      minimumCashRequirement:
        $ref: ../common.yaml#/schemas/QuotedAmount
        description: The least that the node must hold in cash.
      clearingMember: {$ref: "#/schemas/ClearingMember", description: The member that owns it.}
      tradingMember: {$ref: "#/schemas/TradingMember"}
  ClearingMember:
    type: object
    description: A clearing member.
    properties:
      clearingMemberId: {$ref: ../common.yaml#/schemas/Id, description: The member's id.}
      clearingMemberName: {type: string, description: The member's name.}
      externalRefDataSystemId:
        $ref: ../common.yaml#/schemas/Id
        description: The member's code in the reference data system.
      resourceGroupId: {$ref: ../common.yaml#/schemas/Id, description: The member's resource group.}
  TradingMember:
    type: object
    description: The trading member of a risk node.
    properties:
      tradingMemberId: {$ref: ../common.yaml#/schemas/Id, description: The member's id.}
      tradingMemberName: {type: string, description: The member's name.}
      externalRefDataSystemId:
        $ref: ../common.yaml#/schemas/Id
        description: The member's code in the reference data system.
      resourceGroupId: {$ref: ../common.yaml#/schemas/Id, description: The member's resource group.}
