pm.test("The request succeeds", () => {
  pm.response.to.be.success;
  // Some errors come with status 200.
  const pick = (path) => path.split(".").reduce((value, key) => value?.[key], pm.response.json());
  const holds = ([path, value]) => String(pick(path)).toLowerCase() === String(value).toLowerCase();
  const isJson = /json/.test(pm.response.headers.get("Content-Type") || "") && pm.response.text();
  const failure = isJson && FAILURES.find(({ when }) => Object.entries(when).every(holds));
  if (failure) {
    pm.expect.fail(String(pick(failure.message)));
  }
});
const asked = TOKEN_REQUESTS[pm.info.requestName];
if (asked && pm.request.method === "POST") {
  pm.test("A token is granted", () => pm.expect(keep(asked, GRANTS[asked], pm.response)).to.be.true);
}
