# What all of CRCC's reports share. Each report is a document of its own under reports/.
openapi: 3.1.0
info:
  title: CRCC
  version: &version "14.0"
  description: >-
    Intraday and historical reports of Colombia's central counterparty, the Cámara de Riesgo
    Central de Contraparte.
x-api:
  name: crcc
  credentials: CRCC
  manual: {title: Suministro de información - API REST CRCC, version: *version, date: 2025-09-23}
  timezone: America/Bogota
  failures:
    - when: {error: true}
      code: codeMessage
      message: message
      example: {data: null, codeMessage: AUT003, message: Error se requiere TOKEN, error: true}
  codes:
    AUT001:
      status: 401
      meaning: The token is wrong or has expired.
      message: Error TOKEN Invalido y/o vencido
      when: bad-token
    AUT002:
      status: 401
      meaning: The gateway could not reach the token server.
      message: Error en conexión al servidor de autenticación
      passing: true
      when: token-server-down
    AUT003:
      status: 401
      meaning: No token was sent.
      message: Error se requiere TOKEN
      when: missing-token
    OPE002:
      status: 400
      meaning: No user was sent.
      message: El usuario debe ser enviado
      when: missing-username
    OPE003:
      status: 400
      meaning: No date was sent.
      message: La fecha debe ser enviada
    OPE004:
      status: 400
      meaning: The date is not written as yyyy-MM-dd.
      message: La fecha debe ser enviada en el formato YYYY-MM-DD
    OPE005:
      status: 400
      meaning: The first day of the range is not valid.
      message: Fecha inicio no valida
    OPE006:
      status: 400
      meaning: The last day of the range is not valid.
      message: Fecha fin no valida
    OPE007:
      status: 400
      meaning: The range ends before it starts.
      message: Periodo invalido (Fecha de inicio debe ser menor o igual a fecha fin)
      when: window-reversed
    OPE008:
      status: 400
      meaning: The range is not under 180 calendar days.
      message: Periodo invalido (Debe ser menor a 180 días calendario)
      when: window-too-long
    OPE009:
      status: 400
      meaning: The segment does not exist.
      message: Segmento no valido
    CRC503:
      status: 400
      meaning: The new account was refused, and `message` says why.
      message: El proceso No terminó con exito
    CRC523:
      status: 400
      meaning: Paging was asked for without a page size.
      message: Para paginado el parámetro 'size' debe ser enviado
      when: missing-page-size
x-errata:
  - says: The page header gives version 13.0, and the document's history ends at 14.0.
    chose: The history's last version.
    why: Both operations that 14.0 adds are in the text.
  - says: Each report allows a history range of six months, and error OPE008 wants under 180 days.
    chose: One request stays under OPE008's limit with both of its ends counted.
    why: That is within both limits, however the server counts the ends.
  - says: The examples use pages of 10 to 50 rows, and no largest size is given.
    chose: Ask for 2,000 rows, and go on with the size that the server grants.
    why: Pages of 20 would take 42,956 requests for the manual's largest report.
  - says: No field of a reply is marked as required, or as nullable.
    chose: >-
      A field is required where the table and the examples have it, and nullable where an example or
      the text suggests a null. Most of that rests on one example row.
    why: >-
      It gives the usual row exact types. A row that differs is still read whole, with a warning;
      only strict mode refuses it.
  - says: >-
      Days are typed as text. Most examples write one as its midnight, a few as a bare day or with a
      time.
    chose: >-
      One type for days and moments, a datetime. Compare its `.date()` with a day, since a datetime
      never equals a date.
    why: The same field comes in each spelling, and a date would lose the time.
  - says: >-
      There is no list of segments. The examples have C2, C6, C7, C8, C9 and CV, and the text names
      only C9 and CV.
    chose: Any code of capitals and digits that starts with C. Foreign exchange is C6.
    why: >-
      The form catches a slip before it is sent, and allows a new segment. The foreign exchange
      examples have C6.
  - says: >-
      `miembroLiqId` is Miembro Liquidador in some tables and Miembro Compensador in others. Three
      audiences list both.
    chose: One role, the clearing member.
    why: >-
      The two name the same field, and the kinds of membership in `miembros` have only Liquidador.
servers:
  - url: https://portales.camaraderiesgo.com.co:10443
    x-environment: test
    x-token-url: /realms/OUD-PRU/protocol/openid-connect/token
  - url: https://portales.camaraderiesgo.com.co
    x-environment: production
    x-token-url: /realms/OUD-PROD/protocol/openid-connect/token
security:
  - oauth: []
paths: {}
components:
  securitySchemes:
    oauth:
      type: oauth2
      description: >-
        CRCC's service desk gives the user and the password for each environment. Its firewall must
        let you in too: send your public IP addresses to soporte_aplicaciones@camaraderiesgo.com.co,
        and ask for port 10443 (test) or 443 (production). If your system does not trust the
        server's certificate, open https://portales.camaraderiesgo.com.co/PortalWeb/ in a browser,
        export the certificate as Base-64 X.509 (.cer), and name that file in `CRCC_CA_BUNDLE`.
      x-client-id: rest-api-client
      x-token-seconds: 300
      flows:
        password:
          tokenUrl: /realms/OUD-PRU/protocol/openid-connect/token
          scopes: {}
