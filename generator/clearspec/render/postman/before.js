function tokenRequest(grant) {
  const request = { url: fill(grant.url), method: grant.method, header: {} };
  const [query, form, json, client] = [[], [], {}, []];
  for (const { in: place, name, value: written } of grant.values) {
    const value = fill(written);
    if (grant.basic && /^client_/.test(name)) client.push(encodeURIComponent(value));
    else if (value === "") continue;
    else if (place === "header") request.header[name] = value;
    else if (place === "path") request.url = request.url.replace(`{${name}}`, encodeURIComponent(value));
    else if (place === "query") query.push([name, value].map(encodeURIComponent).join("="));
    else if (place === "form") form.push({ key: name[0], value: String(value) });
    else name.slice(0, -1).reduce((part, key) => (part[key] = part[key] || {}), json)[name[name.length - 1]] = value;
  }
  if (client.length) request.header.Authorization = `Basic ${btoa(client.join(":"))}`;
  if (query.length) request.url += `?${query.join("&")}`;
  if (form.length) request.body = { mode: "urlencoded", urlencoded: form };
  if (Object.keys(json).length) {
    request.header["Content-Type"] = "application/json";
    request.body = { mode: "raw", raw: JSON.stringify(json) };
  }
  return request;
}

// Running a whole collection must not send its writes by the way.
const asksForToken = pm.request.url.toString().startsWith("{{tokenUrl");
const declared = WRITES[`${pm.request.method} ${pm.info.requestName}`];
const writes = declared ?? !["GET", "HEAD", "OPTIONS"].includes(pm.request.method);
const named = pm.request.headers.all().map(({ value }) => /{{(\w+)}}$/.exec(value)?.[1]);
const needed = named.find((name) => GRANTS[name]);
if (writes && !asksForToken && String(pm.variables.get("allowWrites")) !== "true") {
  console.warn(`${pm.info.requestName} is a write. Set allowWrites to true to send it.`);
  pm.execution.skipRequest();
} else if (needed && !isFresh(needed, GRANTS[needed])) {
  pm.sendRequest(tokenRequest(GRANTS[needed]), (error, reply) => {
    if (error || !keep(needed, GRANTS[needed], reply)) {
      pm.test("A token is granted", () => pm.expect.fail(error ? error.message : reply.status));
      pm.execution.skipRequest();
    }
  });
}
