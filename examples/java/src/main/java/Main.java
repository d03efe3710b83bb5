import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import crcc.api.DefaultApi.APIGetIntradiaMsserviceRequest;
import crcc.api.DefaultApi.APITokenRequest;
import crcc.model.GetIntradiaMsserviceMsTarget;
import crcc.model.PerdidaGanancia;
import crcc.model.PerdidasGananciasPage;
import crcc.model.PerdidasGananciasReply;
import crcc.model.SwapsMargenInicialTotalReply;
import java.net.http.HttpClient;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import settlement.api.CollateralApi;
import settlement.model.CollateralPosition;

/** Reads BYMA's collateral and two CRCC reports from the server whose address is the argument. */
public class Main {
  // Without these two, an amount inside a union passes through a double or loses its scale.
  static final ObjectMapper JSON =
      crcc.ApiClient.createDefaultObjectMapper()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .configure(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES, false);

  public static void main(String[] args) throws Exception {
    System.out.println("collateral_positions: " + collateral(args[0]).size() + " rows");

    var api = signInToCrcc(args[0]);
    System.out.println("perdidas_ganancias: " + profitAndLoss(api).size() + " rows");

    var request =
        APIGetIntradiaMsserviceRequest.newBuilder()
            .msTarget(GetIntradiaMsserviceMsTarget.GESTION_OPERACIONES_SWAPS_MARGEN_INICIAL_TOTAL)
            .fecha(LocalDate.of(2025, 3, 13));
    var margins = report(api, request.build(), SwapsMargenInicialTotalReply.class);
    System.out.println("npv: " + margins.getData().get(0).getNpv().toPlainString());
  }

  static List<CollateralPosition> collateral(String url) throws Exception {
    var client = new settlement.ApiClient(HttpClient.newBuilder(), JSON, url);
    var token =
        new settlement.api.DefaultApi(client)
            .token(
                "client_credentials",
                System.getenv("BYMA_CLIENT_ID"),
                System.getenv("BYMA_CLIENT_SECRET"),
                "clearing clearingsettlement.read");
    client.setRequestInterceptor(r -> r.header("Authorization", "Bearer " + token.getAccessToken()));
    var api = new CollateralApi(client);

    var rows = new ArrayList<CollateralPosition>();
    var seen = new HashSet<String>();
    String bookmark = null;
    while (true) {
      var page = api.collateralPositions(null, null, null, bookmark);
      if (page.getEntries() == null) {
        throw new IllegalStateException("BYMA sent no list: " + page.getDescription());
      }
      rows.addAll(page.getEntries());
      var meta = page.getMeta() != null ? page.getMeta() : new settlement.model.PageMeta();
      var atEnd = page.getAtEnd() != null ? page.getAtEnd() : meta.getAtEnd();
      bookmark = page.getBookmark() != null ? page.getBookmark() : meta.getBookmark();
      if (atEnd != null ? atEnd : bookmark == null) {
        return rows;
      }
      if (bookmark == null || !seen.add(bookmark)) {
        throw new IllegalStateException("BYMA has more rows, and gave no new bookmark");
      }
    }
  }

  static crcc.api.DefaultApi signInToCrcc(String url) throws Exception {
    var client = new crcc.ApiClient(HttpClient.newBuilder(), JSON, url);
    var request =
        APITokenRequest.newBuilder()
            .realm("OUD-PRU")
            .grantType("password")
            .clientId("rest-api-client")
            .clientSecret(System.getenv("CRCC_CLIENT_SECRET"))
            .username(System.getenv("CRCC_USERNAME"))
            .password(System.getenv("CRCC_PASSWORD"));
    var token = new crcc.api.DefaultApi(client).token(request.build());
    client.setRequestInterceptor(r -> r.header("Authorization", "Bearer " + token.getAccessToken()));
    return new crcc.api.DefaultApi(client);
  }

  static List<PerdidaGanancia> profitAndLoss(crcc.api.DefaultApi api) throws Exception {
    var request =
        APIGetIntradiaMsserviceRequest.newBuilder()
            .msTarget(GetIntradiaMsserviceMsTarget.GESTION_OPERACIONES_PERDIDAS_GANANCIAS)
            .fecha(LocalDate.of(2024, 3, 7))
            .paginado(true)
            .size(100L);
    var rows = new ArrayList<PerdidaGanancia>();
    PerdidasGananciasPage page;
    long number = 0;
    do {
      var reply = report(api, request.page(number++).build(), PerdidasGananciasReply.class);
      page = reply.getData().getPerdidasGananciasPage();
      rows.addAll(page.getContent());
    } while (!page.getLast() && !page.getContent().isEmpty());
    if (rows.size() != page.getTotalElements()) {
      throw new IllegalStateException("got " + rows.size() + " rows of " + page.getTotalElements());
    }
    return rows;
  }

  /** Any report, read as the class that the document's table gives for its msTarget. */
  static <T> T report(crcc.api.DefaultApi api, APIGetIntradiaMsserviceRequest request, Class<T> type)
      throws Exception {
    var reply = api.getIntradiaMsservice(request);
    if (reply.path("error").asBoolean()) {
      throw new IllegalStateException(reply.path("codeMessage") + ": " + reply.path("message"));
    }
    return JSON.treeToValue(reply, type);
  }
}
