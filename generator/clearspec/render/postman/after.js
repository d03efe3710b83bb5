pm.test("The request succeeds", () => {
  pm.response.to.be.success;
  // Some errors come with status 200.
  const reply = jsonOf(pm.response);
  const holds = ([path, value]) => String(pick(reply, path)).toLowerCase() === value.toLowerCase();
  const fails = ({ when, unless }) => (when ? when.every(holds) : !unless.every(holds));
  const failure = reply && typeof reply === "object" && !Array.isArray(reply) && FAILURES.find(fails);
  if (failure) {
    pm.expect.fail(String(pick(reply, failure.message)));
  }
});
const asked = TOKEN_REQUESTS[pm.info.requestName];
if (asked && pm.request.method === "POST") {
  pm.test("A token is granted", () => pm.expect(keep(asked, GRANTS[asked], pm.response)).to.be.true);
}
