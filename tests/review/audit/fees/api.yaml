openapi: 3.1.0
info: {title: Fees, version: &version "1.0"}
x-api:
  name: fees
  manual: {title: API de comisiones, version: *version, date: "2026-02-02"}
  codes:
    ERR001: {status: 400, meaning: Too long., message: El periodo debe ser menor a 180 días}
    ERR002: {status: 400, meaning: A bad day., message: Fecha no válida}
servers:
  - {url: "https://test.fees.example", x-environment: test}
  - {url: "https://api.fees.example", x-environment: production}
paths: {}
