// Reads reports of BYMA, CRCC and Argentina Clearing from the server whose address is the argument.
import { isSafeNumber, parse } from "lossless-json";
import createClient, { type Middleware } from "openapi-fetch";
import type * as Backoffice from "./api/argentina-backoffice.js";
import type * as Byma from "./api/byma-settlement.js";
import type * as Crcc from "./api/crcc.js";

type Schemas = Crcc.components["schemas"];
type Query = Crcc.operations["get_intradia_msservice"]["parameters"]["query"];

const env = process.env;
const form = { headers: { "Content-Type": "application/x-www-form-urlencoded" } };

// JSON.parse would round 1568483904.52013226318, so such a number becomes a string first.
const keepDigits: Middleware = {
  async onResponse({ response }) {
    if (response.ok) {
      const value = parse(await response.text(), null, (n) => (isSafeNumber(n) ? Number(n) : n));
      return Response.json(value, { status: response.status });
    }
  },
};

function authorize(value: string): Middleware {
  return { onRequest: ({ request }) => request.headers.set("Authorization", value) };
}

async function body<T>(call: Promise<{ data?: T; error?: unknown; response: Response }>) {
  const { data, error, response } = await call;
  if (data === undefined) throw new Error(`${response.status}: ${JSON.stringify(error)}`);
  return data;
}

const byma = createClient<Byma.paths>({ baseUrl: process.argv[2] });
const crcc = createClient<Crcc.paths>({ baseUrl: process.argv[2] });

async function collateral() {
  const rows: Byma.components["schemas"]["CollateralPosition"][] = [];
  const seen = new Set<string>();
  let bookmark: string | undefined;
  while (true) {
    const params = { query: { bookmark } };
    const page = await body(
      byma.GET("/clearing-settlement/v1/collateral-positions.json/", { params }),
    );
    if (!page.entries) throw new Error(`BYMA sent no list: ${page.description}`);
    rows.push(...page.entries);
    bookmark = page.bookmark ?? page.meta?.bookmark;
    if (page.atEnd ?? page.meta?.atEnd ?? !bookmark) return rows;
    if (!bookmark || seen.has(bookmark)) throw new Error("BYMA gave no new bookmark");
    seen.add(bookmark);
  }
}

/** Any report, read as the schema that the document's table gives for its msTarget. */
async function report<Reply extends keyof Schemas>(query: Query) {
  const reply = await body(
    crcc.GET("/CRCCGatewayB2BServiceExt/intradia/msservice", { params: { query } }),
  );
  if (reply.error) throw new Error(`${reply.codeMessage}: ${reply.message}`);
  return reply as Schemas[Reply];
}

async function profitAndLoss() {
  const rows: Schemas["PerdidaGanancia"][] = [];
  for (let page = 0; ; page++) {
    const { data } = await report<"PerdidasGananciasReply">({
      msTarget: "gestionOperaciones/perdidasGanancias",
      fecha: "2024-03-07",
      paginado: true,
      size: 100,
      page,
    });
    if (!data || Array.isArray(data)) throw new Error("CRCC sent no page");
    rows.push(...data.content);
    if (data.last || !data.content.length) {
      if (rows.length === data.totalElements) return rows;
      throw new Error(`got ${rows.length} rows of ${data.totalElements}`);
    }
  }
}

const bymaToken = await body(
  byma.POST("/oauth/token/", {
    ...form,
    body: {
      grant_type: "client_credentials",
      client_id: env.BYMA_CLIENT_ID!,
      client_secret: env.BYMA_CLIENT_SECRET!,
      scope: "clearing clearingsettlement.read",
    },
  }),
);
byma.use(keepDigits, authorize(`Bearer ${bymaToken.access_token}`));
console.log(`collateral_positions: ${(await collateral()).length} rows`);

const crccToken = await body(
  crcc.POST("/realms/{realm}/protocol/openid-connect/token", {
    ...form,
    params: { path: { realm: "OUD-PRU" } },
    body: {
      grant_type: "password",
      client_id: "rest-api-client",
      client_secret: env.CRCC_CLIENT_SECRET!,
      username: env.CRCC_USERNAME!,
      password: env.CRCC_PASSWORD!,
    },
  }),
);
crcc.use(keepDigits, authorize(`Bearer ${crccToken.access_token}`));
console.log(`perdidas_ganancias: ${(await profitAndLoss()).length} rows`);

const margins = await report<"SwapsMargenInicialTotalReply">({
  msTarget: "gestionOperaciones/swaps/margenInicialTotal",
  fecha: "2025-03-13",
});
console.log(`npv: ${margins.data?.[0].npv}`);

type Envelope<T> = { Status?: unknown; Code?: unknown; ErrorMessage?: string | null; Value?: T };

function valueOf<T>({ Status, Code, ErrorMessage, Value }: Envelope<T>) {
  if (Status !== "OK" || Code !== "200" || !Value) throw new Error(`${Code}: ${ErrorMessage}`);
  return Value;
}

const office = createClient<Backoffice.paths>({ baseUrl: process.argv[2] });
const user = { nombreUsuario: env.ACYRSA_USERNAME!, password: env.ACYRSA_PASSWORD! };
const officeToken = valueOf(await body(office.POST("/AuthToken/AuthToken", { body: user })));
office.use(keepDigits, authorize(officeToken));
const query = { DateFrom: "20260302", DateTo: "20260302" };
const trades = await body(office.GET("/PosTrade/TradeCaptureReport", { params: { query } }));
console.log(`ExecID: ${valueOf(trades)[0].ExecID}`);
