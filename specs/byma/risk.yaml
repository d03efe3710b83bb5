# The Risk API's settings and addresses. Each operation is in a file under risk/, with its rows.
openapi: 3.1.0
info:
  title: BYMA Clearing Risk
  version: v1
  description: >-
    Margin requirements, collateral valuations and default fund contributions in BYMA Clearing.
    Figures belong to risk nodes: `account_links` finds an account's node, and
    `historical_calculations` the snapshots taken of it before settlement runs.
x-api:
  $ref: common.yaml#/api
  name: byma-risk
  manual: {title: Manual API Clearing Risk, version: "1.3", date: "2026-02-11"}
x-errata:
  - says: The overview lists seven methods, and the body describes ten.
    chose: All ten.
    why: The history says that version 1.1 added the last three.
  - $ref: common.yaml#/errata/portal
  - says: >-
      Addresses have the host clearing.api.byma.com.ar. Curl lines have
      clearing.api.dev.vortex.byma.com.ar, over plain HTTP, or nrtc-dev.byma.com.ar.
    chose: The same HTTPS hosts as for BYMA's other APIs.
    why: >-
      The curl lines' hosts are named as development machines, and a market member's public code
      has a hyphen before `api`.
  - says: Some addresses have `manage-risk-monitorig`, or two slashes after `v1`.
    chose: "`/clearing-risk/v1/manage-risk-monitoring`."
    why: Every curl line that goes through that path has it so.
    names: [manage-risk-monitorig]
  - says: >-
      An operation's address ends in `.json/` in its curl line, and elsewhere in `.json` or bare.
    chose: The curl line's ending; for `node_calculations`, the service table's.
    why: The curl lines ran against a server, but that one's is an internal address.
  - says: Several pages link to `/workflow/v1/api/collateral/deposit`.
    chose: It is no operation of this API.
    why: It is only the target of links, and nothing describes it.
    names: [/workflow/v1/api/collateral/deposit]
  - says: Rows are under `result` in the tables, and under `result` or `entries` in the examples.
    chose: Every list reads both.
    why: The table and the example of one operation disagree more than once.
  - says: Two descriptions of `bookmark` speak of a `pageSize`, which no table or request has.
    chose: No such parameter; the server sets the size of a page.
    why: Nothing shows that this API takes it.
  - says: >-
      Several examples have lost brackets in scanning, and their bookmarks are partly unreadable.
    chose: Brackets follow the tables and the other rows. Bookmarks stay as scanned.
    why: A bookmark is opaque, and only ever sent back.
  - $ref: common.yaml#/errata/wrappers
  - $ref: common.yaml#/errata/scalars
  - $ref: common.yaml#/errata/required
servers:
  - url: https://hs-clearing-api.byma.com.ar
    x-environment: test
    x-token-url: /oauth/token/
    x-unconfirmed: {$ref: common.yaml#/hosts/test}
  - url: https://clearing-api.byma.com.ar
    x-environment: production
    x-token-url: /oauth/token/
    x-unconfirmed: {$ref: common.yaml#/hosts/production}
security:
  - oauth: [clearing, clearingrisk.read]
paths:
  /clearing-risk/v1/manage-risk-monitoring/node/{riskNodeId}/calculations/base-detail/{baseDetailId}/chunks.json/:
    $ref: risk/requirements.yaml#/paths/account_requirements
  /clearing-risk/v1/manage-risk-monitoring/{riskNodeId}/calculations.json:
    $ref: risk/calculations.yaml#/paths/node_calculations
  /clearing-risk/v1/manage-risk-monitoring/risk-nodes/{riskNodeId}/asset-details.json/:
    $ref: risk/details.yaml#/paths/asset_details
  /clearing-risk/v1/manage-risk-monitoring/overview/link.json/:
    $ref: risk/links.yaml#/paths/account_links
  /clearing-risk/v1/risk-nodes/calculations/historical.json/:
    $ref: risk/calculations.yaml#/paths/historical_calculations
  /clearing-risk/v1/manage-risk-monitoring/risk-nodes/{riskNodeId}/calculations-snapshot/{calculationId}.json/:
    $ref: risk/calculations.yaml#/paths/calculation_snapshot
  /clearing-risk/v1/manage-risk-monitoring/risk-nodes/{riskNodeId}/default-found/details.json/:
    $ref: risk/default_fund.yaml#/paths/default_fund_details
  /clearing-risk/v1/default-fund/requirement.json/:
    $ref: risk/default_fund.yaml#/paths/default_fund_requirements
  /clearing-risk/v1/manage-risk-monitoring/node/{riskNodeId}/calculations/{calculationId}/details.json/:
    $ref: risk/details.yaml#/paths/calculation_details
  /clearing-risk/v1/manage-risk-monitoring/node/{riskNodeId}/calculations/{calculationId}/base-detail/{baseDetailId}/chunks.json/:
    $ref: risk/requirements.yaml#/paths/snapshot_account_requirements
components:
  securitySchemes:
    oauth: {$ref: common.yaml#/securitySchemes/oauth}
