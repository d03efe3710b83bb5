openapi: 3.1.0
info: {title: Creación Cuenta Contado OSA, version: see api.yaml}
x-api: crcc
paths:
  /CRCCGatewayB2BServiceExt/intradia/msservice:
    post:
      operationId: crear_cuenta
      summary: Open a client's account for cash equities
      description: >-
        Opens a position account under the member's omnibus segregated account (OSA) in segment
        CV. Ask CRCC to confirm any code marked as unconfirmed before you send it.
      tags: [Accounts]
      x-manual:
        section: 4 Creación Cuenta Contado OSA
        title: Creación Cuenta Contado OSA
        page: 128
        since: "14.0"
      x-availability:
        text: From the start of the session.
        audience: [Member]
        products: [Equities]
        private: true
      x-errata:
        - says: >-
            The table has one flat list of fields. The example puts them in `dataRequest`, and has
            `msTarget` in both the address and the body.
          chose: The example's shape.
          why: It is a whole request, and the table shows no structure.
        - says: The table types many fields as Long or Integer, and the examples have only strings.
          chose: Write strings, and read both.
          why: A number would lose the zeros of the example's `ciiu`, 001.
        - says: The table has `Identificación` and `país`.
          chose: "`identificacion` and `pais`."
          why: The example spells them so.
          names: [Identificación]
          only-in: table
        - says: >-
            The table marks no field as optional. The example is a person with four names, and
            leaves out the nine bank details.
          chose: The bank details and every name but `primerNombre` are optional.
          why: A company has no surnames, and not every person has a second name.
        - says: The column of fixed values has one code each for `pais` and `categoria`.
          chose: The caller gives both, and may give other codes.
          why: >-
            Other fields allow foreigners and companies, who must not be recorded as Colombian
            persons without notice.
        - says: The table lists `OSAEISA, ISACUST` for `tipoCuenta`, and the example sends `OSA`.
          chose: The caller gives it, and any text is allowed. Only `OSA` is offered.
          why: >-
            The list lacks the example's value. `OSAEISA` may be `OSA` and `EISA`, run together in
            our copy.
        - says: >-
            Six code lists have lost their numbers in our copy. For `idTipoIdentificacion`, seven
            names come before code 9.
          chose: >-
            Open lists numbered by position, marked as unconfirmed where nothing else bears the
            number out.
          why: One number below 9 is skipped, and nothing shows which.
        - says: >-
            `tipoPersona` lists a third party and then a collective fund, and the example sends 2
            for a natural person.
          chose: 2 is a third party, and no code is given for a fund.
          why: >-
            Numbering by position would make that person a fund. `cuentas_actualizadas` has the
            same list with own accounts first.
        - says: >-
            The example of an error has the code CRC503 and no HTTP status, and section 5.4 lacks
            it.
          chose: Status 400 in the mock. The client goes by `error`, whatever the status.
          why: Section 5.4 gives 400 to every other refusal of a request.
      x-result: data
      x-effects:
        - operation: cuentas_posicion
          row:
            cuentaPosicionId: reply.data.cuenta
            miembroId: reply.data.miembro
            segmentoId: body.dataRequest.segmento
            cuentaColateralId: body.dataRequest.cuentaOSA
        - operation: cuentas_actualizadas
          row:
            cuentaPosicionId: reply.data.cuenta
            miembroId: reply.data.miembro
            segmentoId: body.dataRequest.segmento
            titular: body.dataRequest.primerNombre
            identificacion: body.dataRequest.identificacion
      parameters:
        - name: msTarget
          in: query
          required: true
          description: Selects this operation.
          schema: {type: string, enum: [cuentas/crearCuenta]}
      requestBody:
        required: true
        x-arguments: dataRequest
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SolicitudCuenta"}
            examples:
              person: {$ref: "#/components/examples/person"}
      responses:
        "200":
          description: The account was opened.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: common.yaml#/schemas/Envelope
                  - properties:
                      data:
                        $ref: "#/components/schemas/CuentaCreada"
                        description: The new account.
              examples:
                created: {$ref: "#/components/examples/created"}
        default:
          description: >-
            The request failed. CRC503 means that the account was refused, and `message` says why.
          content:
            application/json:
              schema: {$ref: common.yaml#/responses/Error/content/application~1json/schema}
              examples:
                refused: {$ref: "#/components/examples/refused"}
components:
  schemas:
    SolicitudCuenta:
      type: object
      additionalProperties: false
      description: A request to open an account.
      required: [msTarget, dataRequest]
      properties:
        msTarget:
          type: string
          description: The same as in the address.
          const: cuentas/crearCuenta
        dataRequest: {$ref: "#/components/schemas/CuentaNueva", description: The account to open.}
    CuentaNueva:
      type: object
      additionalProperties: false
      description: The holder and the settings of a new account.
      required: [identificacion, idTipoIdentificacion, primerNombre, pais, ciiu, calidadTributaria,
        tipoTitular, tipoPersona, tipoTercero, clase, categoria, inversionistaDVL, cuentaCUD,
        tipoCuenta, tipoAnotacion, referenciaCuenta, entidadPortafolioDCV, exclusividadAcciones,
        volcamiento, cuentaVolcamiento, usoForward, sistemaRegistro, depositanteDirectoEntrega,
        depositanteDirectoDCV, numeroContratoDCV, digitoContratoDCV, portafolioDCV, codigoDCV,
        depositanteDirectoDVL, codigoDVL, custodio, idCustodio, cuentaCUDCustodio,
        portafolioCUDCustodio, contratoDCVCustodio, digitoDCVCustodio, entidadPortafolioDCVCustodio,
        marcacionMILA, codigoDepositanteDirecto, segmento, portafolioCUD, cuentaOSA]
      properties:
        identificacion: {type: string, description: The holder's document number.}
        idTipoIdentificacion:
          type: [string, integer]
          format: code
          description: The kind of document.
          x-meanings:
            "1": Citizen's identity card
            "2": Tax number, NIT (number unconfirmed)
            "3": Personal identification number (number unconfirmed)
            "4": Foreigner's identity card (number unconfirmed)
            "5": Passport (number unconfirmed)
            "6": Minor's identity card (number unconfirmed)
            "7": Birth certificate (number unconfirmed)
            "9": Foreigner's card
            "10": Foreign document
            "11": From abroad, without a document
            "12": Special stay permit
            "13": Temporary protection permit
          x-labels:
            "1": Cédula de Ciudadanía
            "2": Número de identificación tributaria
            "3": Número de identificación personal
            "4": Cédula de extranjería
            "5": Pasaporte
            "6": Tarjeta de Identidad
            "7": Registro civil de nacimiento
            "9": Tarjeta de Extranjería
            "10": Tipo de documento extranjero
            "11": Sin identificación del exterior
            "12": Permiso Especial de Permanencia
            "13": Permiso por Protección Temporal
        primerNombre:
          type: string
          description: The holder's first given name. No other field can hold a company's name.
        segundoNombre: {type: string, description: "The holder's second given name, if any."}
        primerApellido: {type: string, description: The holder's first surname. A company has none.}
        segundoApellido: {type: string, description: "The holder's second surname, if any."}
        pais:
          type: [string, integer]
          format: code
          description: The holder's country, in CRCC's numbering.
          x-meanings: {"49": Colombia}
        ciiu:
          type: [string, integer]
          format: code
          description: The holder's economic activity, as a CIIU code; leading zeros count.
        calidadTributaria:
          type: [string, integer]
          format: code
          description: The holder's status for withholding tax.
          x-meanings:
            "1": Withholds its own tax (number unconfirmed)
            "2": Does not withhold its own tax (number unconfirmed)
            "3": Exempt (number unconfirmed)
          x-labels: {"1": Autorretenedor, "2": No autorretenedor, "3": Exento}
        tipoTitular:
          type: [string, integer]
          format: code
          description: Where the holder resides.
          x-meanings:
            "1": Colombian, or resident foreigner
            "2": Non-resident foreigner (number unconfirmed)
            "3": Other (number unconfirmed)
          x-labels: {"1": Nacional/Extranjero Residente, "2": Extranjero no Residente, "3": Otros}
        tipoPersona:
          type: [string, integer]
          format: code
          description: Whether the holder is a third party or a collective investment fund.
          x-meanings: {"2": "Third party, judging by the example"}
          x-labels: {"2": Tercero}
        tipoTercero:
          type: [string, integer]
          format: code
          description: Whether the holder is a person or a company.
          x-meanings: {"1": Natural person, "2": Legal entity (number unconfirmed)}
          x-labels: {"1": Persona Natural, "2": Persona Jurídica}
        clase:
          type: [string, integer]
          format: code
          description: The class of third party.
          x-meanings:
            "1": The member's own (number unconfirmed)
            "2": Natural person
            "3": Funds managed for third parties (number unconfirmed)
          x-labels: {"1": Propia, "2": Persona Natural, "3": Recurso de Terceros Administrados}
        categoria:
          type: [string, integer]
          format: code
          description: The holder's category.
          x-meanings: {"2": Natural person}
          x-labels: {"2": Persona Natural}
        inversionistaDVL: {type: string, description: The holder's investor account at Deceval.}
        cuentaCUD:
          type: [string, integer]
          format: code
          description: The holder's cash account in CUD, the central bank's payment system.
        tipoCuenta:
          type: string
          description: >-
            The kind of account. The manual sends OSA; its other codes, perhaps EISA and ISACUST,
            are unconfirmed.
          examples: [OSA]
        # Bank details for settling in other currencies.
        cuentaBancoDecevalDolares: {type: string, description: The dollar account at Deceval.}
        bicCavaliPEN: {type: string, description: The bank's BIC for Peruvian soles at Cavali.}
        cuentaBancoCavaliPEN: {type: string, description: The account for soles at Cavali.}
        bicCavaliDolares: {type: string, description: The bank's BIC for dollars at Cavali.}
        cuentaBancoCavaliDolares: {type: string, description: The dollar account at Cavali.}
        bicDCVChileCLP: {type: string, description: The bank's BIC for pesos at Chile's DCV.}
        cuentaBancoDCVChileCLP: {type: string, description: The peso account at Chile's DCV.}
        bicDCVChileDolares: {type: string, description: The bank's BIC for dollars at Chile's DCV.}
        cuentaBancoDCVChileDolares: {type: string, description: The dollar account at Chile's DCV.}
        # The rest have one fixed value, which the client fills in.
        tipoAnotacion:
          type: [string, integer]
          format: code
          description: How positions are recorded.
          const: "1"
          x-meanings: {"1": Net}
          x-labels: {"1": Neta}
        referenciaCuenta: {$ref: "#/components/schemas/Cero", description: The account's reference.}
        entidadPortafolioDCV:
          $ref: "#/components/schemas/Cero"
          description: The entity of the portfolio at DCV.
        exclusividadAcciones:
          type: [string, integer]
          format: code
          description: Marks the account as being for shares only.
          const: "1"
        volcamiento:
          type: string
          description: Whether it is swept into another account.
          const: "NO"
        cuentaVolcamiento:
          $ref: "#/components/schemas/Cero"
          description: The account that it is swept into.
        usoForward:
          $ref: "#/components/schemas/Cero"
          description: Whether the account is used for forwards.
        sistemaRegistro: {$ref: "#/components/schemas/Cero", description: The registration system.}
        depositanteDirectoEntrega:
          $ref: "#/components/schemas/Cero"
          description: The direct depositor for deliveries.
        depositanteDirectoDCV:
          $ref: "#/components/schemas/Cero"
          description: The direct depositor at DCV.
        numeroContratoDCV:
          $ref: "#/components/schemas/Cero"
          description: The number of the contract with DCV.
        digitoContratoDCV:
          $ref: "#/components/schemas/Cero"
          description: That contract's check digit.
        portafolioDCV: {$ref: "#/components/schemas/Cero", description: The portfolio at DCV.}
        codigoDCV: {$ref: "#/components/schemas/Cero", description: The code at DCV.}
        depositanteDirectoDVL:
          $ref: "#/components/schemas/Cero"
          description: The direct depositor at Deceval.
        codigoDVL: {$ref: "#/components/schemas/Cero", description: The code at Deceval.}
        custodio: {type: string, description: Whether the account has a custodian., const: "NO"}
        idCustodio: {$ref: "#/components/schemas/Cero", description: The custodian's id.}
        cuentaCUDCustodio:
          $ref: "#/components/schemas/Cero"
          description: The custodian's account in CUD.
        portafolioCUDCustodio:
          $ref: "#/components/schemas/Cero"
          description: The custodian's portfolio in CUD.
        contratoDCVCustodio:
          $ref: "#/components/schemas/Cero"
          description: The custodian's contract with DCV.
        digitoDCVCustodio:
          $ref: "#/components/schemas/Cero"
          description: The check digit of the custodian's contract.
        entidadPortafolioDCVCustodio:
          $ref: "#/components/schemas/Cero"
          description: The entity of the custodian's portfolio at DCV.
        marcacionMILA:
          type: string
          description: Whether it is for MILA, the integrated Latin American market.
          const: "NO"
        codigoDepositanteDirecto:
          $ref: "#/components/schemas/Cero"
          description: The direct depositor's code.
        segmento: {type: string, description: "The segment, which is cash equities.", const: CV}
        portafolioCUD:
          $ref: "#/components/schemas/Cero"
          description: The holder's portfolio in CUD.
        cuentaOSA: {type: string, description: The omnibus account that it goes under., const: OSA}
    Cero:
      type: [string, integer]
      format: code
      description: A setting that these accounts do not use.
      const: "0"
    CuentaCreada:
      type: object
      description: The account that was opened.
      required: [cuentaInversionista, tipoDocumento, numeroDocumento, miembro, cuentaCud, resultado,
        cuenta]
      properties:
        cuentaInversionista:
          type: [string, integer]
          format: code
          description: The holder's investor account at Deceval.
        tipoDocumento:
          type: [string, integer]
          format: code
          description: The kind of document, as in the request's `idTipoIdentificacion`.
          x-meanings: {"1": Citizen's identity card}
          x-labels: {"1": Cédula de ciudadanía}
        numeroDocumento: {type: string, description: The holder's document number.}
        miembro: {type: string, description: The member that the account belongs to.}
        cuentaCud: {type: string, description: The cash account in CUD that goes with it.}
        resultado: {type: string, description: The outcome in Spanish.}
        cuenta: {type: string, description: The new account's code.}
  examples:
    person:
      summary: An account for a natural person
      value:
        msTarget: cuentas/crearCuenta
        dataRequest:
          identificacion: "1000000002"
          idTipoIdentificacion: "1"
          primerNombre: EJEMPLO
          segundoNombre: EJEMPLO
          primerApellido: EJEMPLO
          segundoApellido: EJEMPLO
          pais: "49"
          ciiu: "001"
          calidadTributaria: "2"
          tipoTitular: "1"
          tipoPersona: "2"
          tipoTercero: "1"
          clase: "2"
          categoria: "2"
          tipoAnotacion: "1"
          referenciaCuenta: "0"
          inversionistaDVL: "1000001"
          entidadPortafolioDCV: "0"
          exclusividadAcciones: "1"
          volcamiento: "NO"
          cuentaVolcamiento: "0"
          usoForward: "0"
          sistemaRegistro: "0"
          depositanteDirectoEntrega: "0"
          depositanteDirectoDCV: "0"
          numeroContratoDCV: "0"
          digitoContratoDCV: "0"
          portafolioDCV: "0"
          codigoDCV: "0"
          depositanteDirectoDVL: "0"
          codigoDVL: "0"
          custodio: "NO"
          idCustodio: "0"
          cuentaCUDCustodio: "0"
          portafolioCUDCustodio: "0"
          contratoDCVCustodio: "0"
          digitoDCVCustodio: "0"
          entidadPortafolioDCVCustodio: "0"
          marcacionMILA: "NO"
          codigoDepositanteDirecto: "0"
          segmento: CV
          cuentaCUD: "60000001"
          portafolioCUD: "0"
          tipoCuenta: OSA
          cuentaOSA: OSA
    created:
      summary: The account was opened
      value:
        data:
          cuentaInversionista: "1000002"
          tipoDocumento: "1"
          numeroDocumento: "1000000002"
          miembro: MXXX
          cuentaCud: "60000002"
          resultado: CUENTA CREADA
          cuenta: AAAAC
        message: El proceso terminó con exito
        codeMessage: CRC002
        error: false
    refused:
      summary: The CIIU code was refused
      value:
        data: null
        message: El proceso No terminó con exito-Codigo Ciiu invalido- 471
        codeMessage: 011-01-CRC503
        error: true
