openapi: 3.1.0
info: {title: Solicitud Acceso del Token, version: see api.yaml}
x-api: crcc
paths:
  /realms/{realm}/protocol/openid-connect/token:
    post:
      operationId: token
      summary: Get an access token
      description: >-
        OAuth 2.0's password grant. Send the token with every other request, as
        `Authorization: Bearer TOKEN`. It lasts 300 seconds, and the client renews it by itself.
      x-token-call: true
      x-manual:
        section: 5.3 API Solicitud Acceso del Token
        title: API Solicitud Acceso del Token
        page: 138
        since: "6.0"
      x-availability:
        text: With the user and the password that CRCC's service desk gives for each environment.
        audience: [All users]
      x-errata:
        - says: The call is headed `application/json`, and its example is form-encoded.
          chose: Form encoding.
          why: The example is a real request, and OAuth 2.0 requires it.
        - says: In our copy, the production address breaks off and ends in `connect/to-2`.
          chose: "`connect/token`."
          why: The test address ends so.
          names: [/realms/OUD-PROD/protocol/openid-connect/to-2]
          only-in: address
        - says: The table types every field of the reply as text, and the example has three numbers.
          chose: Whole numbers, read from either form.
          why: The example is a real reply.
        - says: The example reply has spaces in names, such as `expires in`.
          chose: Underscores.
          why: The table and OAuth 2.0 have them.
      security: []
      parameters:
        - name: realm
          in: path
          required: true
          description: The environment's realm.
          schema:
            type: string
            enum: [OUD-PRU, OUD-PROD]
            x-meanings: {OUD-PRU: Test, OUD-PROD: Production}
            x-labels: {OUD-PRU: Pruebas, OUD-PROD: Producción}
          example: OUD-PRU
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: {$ref: "#/components/schemas/SolicitudToken"}
            examples:
              placeholders:
                summary: With placeholders for the credentials
                value:
                  client_id: rest-api-client
                  client_secret: YOUR_CLIENT_SECRET
                  grant_type: password
                  username: YOUR_USERNAME
                  password: YOUR_PASSWORD
      responses:
        "200":
          description: The token was granted.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/TokenAcceso"}
              examples:
                granted:
                  summary: With a placeholder for the token
                  value:
                    access_token: ACCESS_TOKEN
                    expires_in: 300
                    refresh_expires_in: 1800
                    refresh_token: ""
                    token_type: Bearer
                    not-before-policy: 0
                    session_state: 00000000-0000-0000-0000-000000000000
                    scope: email profile miembro
        default:
          description: The request failed. `codeMessage` says why.
          content:
            application/json:
              schema: {$ref: common.yaml#/responses/Error/content/application~1json/schema}
              examples:
                refused:
                  summary: No token was sent
                  value: {codeMessage: AUT003, message: Error se requiere TOKEN, error: true}
components:
  schemas:
    SolicitudToken:
      type: object
      description: The credentials that a token is granted for.
      required: [client_id, client_secret, grant_type, username, password]
      properties:
        client_id:
          type: string
          description: The OAuth client, which is the same in both environments.
          const: rest-api-client
        client_secret: {type: string, format: password, description: The OAuth client's secret.}
        grant_type: {type: string, description: The OAuth grant., const: password}
        username: {type: string, description: The user that CRCC gave you.}
        password: {type: string, format: password, description: That user's password.}
    TokenAcceso:
      type: object
      description: An access token with its lifetime.
      required: [access_token, expires_in, refresh_expires_in, refresh_token, token_type,
        not-before-policy, session_state, scope]
      properties:
        access_token: {type: string, description: The token for the `Authorization` header.}
        expires_in:
          type: [integer, string]
          format: integer
          description: The seconds until the token expires.
        refresh_expires_in:
          type: [integer, string]
          format: integer
          description: The seconds until the refresh token expires. Not used.
        refresh_token: {type: string, description: A token for renewal. Not used.}
        token_type: {type: string, description: How the token is sent., enum: [Bearer]}
        not-before-policy:
          type: [integer, string]
          format: integer
          description: The time before which tokens count as revoked. Not used.
        session_state: {type: string, description: The id of the sign-in. Not used.}
        scope: {type: string, description: "The scopes granted, with spaces between. Not used."}
