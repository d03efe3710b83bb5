import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import openapiTS, { astToString } from "openapi-typescript";
import ts from "typescript";

// main.ts keeps as text every amount and id that a JavaScript number cannot hold.
function transform(schema) {
  if (schema.format === "decimal" || schema.format === "int64") {
    const orNull = [schema.type].flat().includes("null") ? " | null" : "";
    return ts.factory.createTypeReferenceNode(`number | string${orNull}`);
  }
}

mkdirSync("api", { recursive: true });
const folder = new URL("../../generated/openapi/3.1/", import.meta.url);
for (const file of readdirSync(folder)) {
  const types = await openapiTS(new URL(file, folder), { transform });
  writeFileSync(`api/${file.replace(/json$/, "ts")}`, astToString(types));
}
