parameters:
  fecha: {name: fecha, in: query, required: true, schema: {type: string, format: date}}
  cuentaId: {name: cuentaId, in: query, schema: {type: string}}
schemas:
  Titular:
    type: object
    required: [titularIdentificacion]
    properties:
      titularIdentificacion: {type: string, description: The holder.}
  Lado:
    type: string
    enum: [C, V]
    x-meanings: {C: Buy, V: Sell}
    x-labels: {C: Compra, V: Venta}
