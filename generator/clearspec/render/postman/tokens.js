const fill = (value) => (typeof value === "string" ? pm.variables.replaceIn(value) : value);
const pick = (value, path) => path.reduce((found, key) => found?.[key], value);

function jsonOf(reply) {
  try {
    return reply.json();
  } catch {
    return undefined;
  }
}

// A token is used only for the address and the user that it was granted for.
function holder(grant) {
  const users = grant.values.filter(({ value }) => /^{{(clientId|username)}}$/.test(value));
  return fill([grant.url, ...users.map(({ value }) => value)].join(" "));
}

function isFresh(name, grant) {
  const inTime = Date.now() < Number(pm.environment.get(`${name}_until`));
  return inTime && pm.environment.get(`${name}_for`) === holder(grant);
}

function keep(name, grant, reply) {
  const granted = jsonOf(reply);
  const found = grant.header ? reply.headers.get(grant.header) : pick(granted, grant.token);
  const token = reply.code < 300 && typeof found === "string" && found;
  if (token) {
    const seconds = (grant.expires && pick(granted, grant.expires)) || grant.seconds;
    pm.environment.set(name, token);
    pm.environment.set(`${name}_for`, holder(grant));
    pm.environment.set(`${name}_until`, Date.now() + 900 * seconds);
  }
  return Boolean(token);
}
