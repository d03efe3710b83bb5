import { mkdirSync, writeFileSync } from "node:fs";
import openapiTS, { astToString } from "openapi-typescript";
import ts from "typescript";

// main.ts keeps as text every amount that a JavaScript number cannot hold.
function transform(schema) {
  if (schema.format === "decimal") {
    const orNull = [schema.type].flat().includes("null") ? " | null" : "";
    return ts.factory.createTypeReferenceNode(`number | string${orNull}`);
  }
}

mkdirSync("api", { recursive: true });
for (const name of ["byma-position", "byma-risk", "byma-settlement", "crcc"]) {
  const document = new URL(`../../generated/openapi/3.1/${name}.json`, import.meta.url);
  writeFileSync(`api/${name}.ts`, astToString(await openapiTS(document, { transform })));
}
