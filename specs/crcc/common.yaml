# Parameters, wrappers, fields and errata that CRCC's reports share.
paging:
  style: numbered
  page: page
  size: size
  default-size: 2000
  switch: {paginado: true}
  total: data.totalElements
  last: data.last
  number: data.number
  mock:
    number: [data.pageable.pageNumber]
    size: [data.size, data.pageable.pageSize]
    offset: [data.pageable.offset]
    pages: [data.totalPages]
    count: [data.numberOfElements]
    first: [data.first]
    empty: [data.empty]

window: {start: fechaInicio, end: fechaFin, max-days: &limit 179, days: *limit}

availability:
  changing:
    text: From the start of the session. Rows can be added, changed or removed at any time.
  growing:
    text: From the start of the session. Rows can be added at any time.
  unchanging:
    text: From the start of the session, and the same all day.
  afterClose:
    text: After the session closes, and unchanged from then on.
    after: cierre_segmentos
  history:
    text: Sessions from January 2019 on.

errata:
  noWholeExample:
    says: The example without paging is missing.
    chose: An illustrative one, with the paged example's row.
    why: The other reports have the same rows with and without paging.
  historyPages:
    says: Only the address for one session shows paging, and the table does not limit it to that.
    chose: The history pages too.
    why: It is served from the same path, and reports whose history cannot page say so.
  secondQuestionMark:
    says: The paged address has `?paginado=true` after `msTarget`.
    chose: "`&paginado=true`."
    why: A second `?` would become part of the value of `msTarget`.
  noHistory:
    says: The request table lists `fechaInicio` and `fechaFin` for history.
    chose: No history form.
    why: The section gives no history address, and speaks only of the current session.
    names: [fechaInicio, fechaFin]
    only-in: table
  fechaFinal:
    says: The table names the last day `fechaFin`.
    chose: "`fechaFinal`."
    why: The address and the note on availability have it, as `contratos` does.
    names: [fechaFin, fechaFinal]

parameters:
  fecha:
    name: fecha
    in: query
    required: true
    description: The session's day.
    schema: {type: string, format: date}
    x-filter: {field: fecha, match: day}
    x-codes: {missing: OPE003, invalid: OPE004}
  fechaInicio:
    name: fechaInicio
    in: query
    required: true
    description: The first day of the range.
    schema: {type: string, format: date}
    x-filter: {field: fecha, match: from}
    x-codes: {missing: OPE005, invalid: OPE005}
  fechaFin:
    name: fechaFin
    in: query
    required: true
    description: The last day of the range.
    schema: {type: string, format: date}
    x-filter: {field: fecha, match: to}
    x-codes: {missing: OPE006, invalid: OPE006}
  fechaAlta:
    name: fechaAlta
    in: query
    description: Only accounts opened on this day or later.
    schema: {type: string, format: date}
    x-filter: {field: fechaAlta, match: from}
    x-codes: {invalid: OPE004}
  fechaActualizacion:
    name: fechaActualizacion
    in: query
    description: >-
      Only accounts changed on this day or later. Opening an account counts as a change.
    schema: {type: string, format: date}
    x-filter: {field: fechaActualizacion, match: from}
    x-codes: {invalid: OPE004}
  fechaInicioString:
    name: fechaInicioString
    in: query
    required: true
    description: The day to report on.
    schema: {type: string, x-date-pattern: dd/MM/yyyy}
    x-filter: {match: day}
    x-codes: {missing: OPE003, invalid: OPE005}
  fechaSesion:
    name: fechaSesion
    in: query
    required: true
    description: The session's day.
    schema: {type: string, format: date}
    x-filter: {field: fecha, match: day}
    x-codes: {missing: OPE003, invalid: OPE004}
  fechaFinal:
    name: fechaFinal
    in: query
    required: true
    description: The last day of the range.
    schema: {type: string, format: date}
    x-filter: {field: fecha, match: to}
    x-codes: {missing: OPE006, invalid: OPE006}
  segmentoId:
    name: segmentoId
    in: query
    description: Only this segment.
    schema: {$ref: "#/schemas/Segmento"}
    x-filter: segmentoId
    x-codes: {invalid: OPE009}
  # An Unfiltered one is for a report whose rows do not name their segment.
  segmentoIdSwaps:
    name: segmentoId
    in: query
    required: true
    description: &swaps The swaps segment, of which there is one.
    schema: {$ref: "#/schemas/SegmentoSwaps"}
    x-client-default: C9
    x-filter: segmentoId
    x-codes: {missing: OPE009, invalid: OPE009}
  segmentoIdSwapsUnfiltered:
    name: segmentoId
    in: query
    required: true
    description: *swaps
    schema: {$ref: "#/schemas/SegmentoSwaps"}
    x-client-default: C9
    x-codes: {missing: OPE009, invalid: OPE009}
  segmentoIdDivisas:
    name: segmentoId
    in: query
    required: true
    description: &divisas The segment. Foreign exchange is C6.
    schema: {$ref: "#/schemas/Segmento"}
    x-filter: segmentoId
    x-codes: {missing: OPE009, invalid: OPE009}
  segmentoIdDivisasUnfiltered:
    name: segmentoId
    in: query
    required: true
    description: *divisas
    schema: {$ref: "#/schemas/Segmento"}
    x-codes: {missing: OPE009, invalid: OPE009}
  paginado:
    name: paginado
    in: query
    description: Whether to answer with one page instead of all rows.
    schema: {type: boolean}
  page:
    name: page
    in: query
    description: The page's number, from 0. Needed with `paginado`.
    schema: {type: integer, minimum: 0}
  size:
    name: size
    in: query
    description: Rows per page.
    schema: {type: integer, minimum: 1}

responses:
  Error:
    description: The request failed. `codeMessage` says why.
    content:
      application/json:
        schema:
          title: ErrorReply
          allOf:
            - $ref: "#/schemas/Envelope"
            - properties:
                data: {type: "null", description: Null or absent.}

schemas:
  Envelope:
    type: object
    description: The wrapper of every reply.
    required: [codeMessage, message, error]
    properties:
      codeMessage: {type: string, description: The outcome's code; it may have a prefix.}
      message: {type: string, description: The outcome in Spanish.}
      error: {type: boolean, description: Whether the request failed.}
  # A report adds its row's schema to one of these, and to Page.
  Rows:
    $ref: "#/schemas/Envelope"
    properties:
      data: {type: array, description: The rows.}
  RowsOrPage:
    $ref: "#/schemas/Envelope"
    properties:
      data: {description: "The rows, or a page with `paginado`."}
  Page:
    type: object
    description: One page of rows, with its place in the whole.
    required: [totalElements, last, content]
    properties:
      pageable: {$ref: "#/schemas/Pageable"}
      totalElements: {type: integer, description: Rows in all pages together.}
      totalPages: {type: integer, description: How many pages there are.}
      last: {type: boolean, description: Whether this is the last page.}
      first: {type: boolean, description: Whether this is the first page.}
      size: {type: integer, description: Rows per page.}
      number: {type: integer, description: "This page's number, from 0."}
      numberOfElements: {type: integer, description: Rows in this page.}
      sort: {$ref: "#/schemas/Sort"}
      empty: {type: boolean, description: Whether this page has no rows.}
      content: {type: array, description: This page's rows.}
  # The mock fills these two in from `examples` and the figures under `paging`.
  Pageable:
    type: object
    description: The page that was asked for. The reports' examples leave it out, as they do `sort`.
    properties:
      sort: {$ref: "#/schemas/Sort"}
      offset: {type: integer, description: Rows before this page.}
      pageSize: {type: integer, description: Rows per page.}
      pageNumber: {type: integer, description: "The page's number, from 0."}
      paged: {type: boolean, description: Whether paging is on., examples: [true]}
      unpaged: {type: boolean, description: Whether paging is off., examples: [false]}
  Sort:
    type: object
    description: How the rows are ordered.
    properties:
      sorted: {type: boolean, description: Whether an order was applied., examples: [false]}
      unsorted: {type: boolean, description: Whether no order was applied., examples: [true]}
      empty: {type: boolean, description: Whether no order was asked for., examples: [true]}

  # Runs of fields, which a row takes with allOf. Its columns come in that order.
  Sesion:
    required: [fecha, segmentoId]
    properties:
      fecha: {$ref: "#/schemas/DiaSesion"}
      segmentoId: {$ref: "#/schemas/Segmento"}
  Colateral:
    $ref: "#/schemas/ColateralOpcional"
    required: [miembroId, miembroLiqId, cuentaColateralId, cuentaColateralTitular,
      cuentaColateralIdentificacion, cuentaColateralTipo]
  ColateralConPosicion:
    allOf:
      - $ref: "#/schemas/Miembros"
      - required: [cuentaPosicionId]
        properties:
          cuentaPosicionId: {type: string, description: The position account.}
      - $ref: "#/schemas/Colateral"
  ColateralOpcional:
    $ref: "#/schemas/Miembros"
    properties:
      cuentaColateralId: {type: string, description: The collateral account.}
      cuentaColateralTitular: {type: string, description: The collateral account's holder.}
      cuentaColateralIdentificacion:
        type: string
        description: The holder's document, as its type, a dash and its number.
      cuentaColateralTipo: {$ref: "#/schemas/TipoCuenta"}
  Miembros:
    properties:
      miembroId: {type: string, description: The member that holds the collateral account.}
      miembroLiqId: {type: string, description: The clearing member.}
  ContratoNegociado:
    required: [contratoId, contratoNombre, contratoFechaVencimiento, contratoMultiplicador]
    properties:
      contratoId: {type: string, description: The contract's code; leading zeros count.}
      contratoNombre: {type: string, description: The contract's name.}
      contratoFechaVencimiento:
        $ref: "#/schemas/Fecha"
        description: Its expiry. Compare its `.date()`.
      contratoMultiplicador: {type: number, description: The contract's multiplier.}

  # Single values.
  Fecha:
    type: string
    description: A day or a moment in Colombian time, without a zone.
    x-date-pattern: [yyyy-MM-dd HH:mm:ss, yyyy-MM-dd]
  DiaSesion:
    $ref: "#/schemas/Fecha"
    description: The session's day. Compare its `.date()`.
  Segmento:
    type: string
    description: A clearing segment's code.
    pattern: ^C[0-9A-Z]+$
    examples: [C2, C6, C7, C8, C9, CV]
    x-meanings: {C6: Foreign exchange, C9: Swaps, CV: Cash equities}
    x-labels: {C6: Divisas, C9: Swaps, CV: Contado}
  SegmentoSwaps:
    $ref: "#/schemas/Segmento"
    examples: [C9]
    x-meanings: {C9: Swaps}
    x-labels: {C9: Swaps}
  SiNo:
    type: string
    enum: [S, "N"]
    x-meanings: {S: "Yes", "N": "No"}
    x-labels: {S: Sí, "N": "No"}
  SiNoResta:
    type: string
    enum: [S, "N", R]
    x-meanings: {S: "Yes", "N": "No", R: They are subtracted}
    x-labels: {S: Sí, "N": "No", R: Resta}
  EstadoCuenta:
    type: string
    description: Whether the account is in force.
    enum: [A, B]
    x-meanings: {A: Active, B: Closed}
    x-labels: {A: Alta, B: Baja}
  Lado:
    type: string
    description: The side.
    enum: [C, V]
    x-meanings: {C: Buy, V: Sell}
    x-labels: {C: Compra, V: Venta}
  LadoSwap:
    type: string
    description: The side of a swap.
    enum: ["1", "2"]
    x-meanings: {"1": Buy, "2": Sell}
    x-labels: {"1": Compra, "2": Venta}
  AbreCierra:
    type: string
    description: Whether the trade opens or closes a position. It matters only in gross accounts.
    enum: [O, C]
    x-meanings: {O: Opens, C: Closes}
    x-labels: {O: Abre, C: Cierra}
  TipoCuenta:
    type: string
    description: The collateral account's type.
    # The manual explains these codes only where they recur, as `tipoPersona`.
    x-meanings: {PP: The member's own, PT: A third party's, PC: A collective investment fund's}
    x-labels: {PP: Propia, PT: Tercero, PC: Cartera Colectiva}
  CodigoOperacion:
    type: string
    description: A trade's type. `tipos_operacion` lists the codes in use.
    x-meanings:
      "0": Average price trade, complementary
      "3": Request for quote
      C: Adjustment for a corporate action
      D: Allocation from the daily account
      E: Exercise
      G: Give-up
      H: Cross agreed by telephone
      J: Average price trade
      M: Market trade
      "N": Average price trade, reversed
      P: Position adjustment
      Q: Breakdown for delivery
      S: Trade tied to a spread
      T: Trade transfer
      V: Expiry
      W: Correction
      X: Reversal
      Z: Position transfer
    x-labels:
      "0": Operación precio medio (complementaria)
      "3": RFQ
      C: Ajuste por hecho corporativo
      D: Desglose Cuenta Diaria
      E: Ejercicio
      G: Operación de give-up
      H: Aplicación telefónica en Mercado
      J: Operación a precio medio
      M: Mercado
      "N": Operación precio medio (retrocedida)
      P: Ajuste de posición
      Q: Descomposición por entrega
      S: Operación asociada a spread
      T: Traspaso de operación
      V: Vencimiento
      W: Corrección
      X: Retrocesión
      Z: Traspaso de posición
