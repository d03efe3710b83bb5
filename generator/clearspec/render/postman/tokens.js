// A token is used only for the address and the user that it was granted for.
function holder(grant) {
  return pm.variables.replaceIn(`${grant.url} ${grant.form.client_id} ${grant.form.username || ""}`);
}

function isFresh(name, grant) {
  const inTime = Date.now() < Number(pm.environment.get(`${name}_until`));
  return inTime && pm.environment.get(`${name}_for`) === holder(grant);
}

function keep(name, grant, reply) {
  const granted = reply.code === 200 ? reply.json() : {};
  if (granted.access_token) {
    pm.environment.set(name, granted.access_token);
    pm.environment.set(`${name}_for`, holder(grant));
    pm.environment.set(`${name}_until`, Date.now() + 900 * (granted.expires_in || grant.seconds));
  }
  return Boolean(granted.access_token);
}
