// Running a whole collection must not send its writes by the way.
const asksForToken = pm.request.url.toString().startsWith("{{tokenUrl");
const reads = ["GET", "HEAD", "OPTIONS"].includes(pm.request.method);
const bearer = /^Bearer {{(.+)}}$/.exec(pm.request.headers.get("Authorization") || "");
const grant = bearer && GRANTS[bearer[1]];
if (!reads && !asksForToken && String(pm.variables.get("allowWrites")) !== "true") {
  console.warn(`${pm.info.requestName} is a write. Set allowWrites to true to send it.`);
  pm.execution.skipRequest();
} else if (grant && !isFresh(bearer[1], grant)) {
  const fill = (text) => pm.variables.replaceIn(text);
  const form = Object.entries(grant.form).map(([key, value]) => ({ key, value: fill(value) }));
  const body = { mode: "urlencoded", urlencoded: form.filter(({ value }) => value) };
  pm.sendRequest({ url: fill(grant.url), method: "POST", body }, (error, reply) => {
    if (error || !keep(bearer[1], grant, reply)) {
      pm.test("A token is granted", () => pm.expect.fail(error ? error.message : reply.status));
      pm.execution.skipRequest();
    }
  });
}
