// Reads BYMA's collateral and two CRCC reports from the server whose address is the argument.
package main

//go:generate go tool oapi-codegen -generate types,client -package position -o api/position/client.go ../../generated/openapi/3.0/byma-position.json
//go:generate go tool oapi-codegen -generate types,client -package risk -o api/risk/client.go ../../generated/openapi/3.0/byma-risk.json
//go:generate go tool oapi-codegen -generate types,client -package settlement -o api/settlement/client.go ../../generated/openapi/3.0/byma-settlement.json
//go:generate go tool oapi-codegen -generate types,client -package crcc -o api/crcc/client.go ../../generated/openapi/3.0/crcc.json

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"net/http"
	"os"
	"time"

	"example.com/clearing/api/crcc"
	"example.com/clearing/api/settlement"
	"github.com/oapi-codegen/runtime/types"
)

var ctx = context.Background()

func main() {
	url := os.Args[1]
	fmt.Println("collateral_positions:", len(collateral(url)), "rows")

	client := signInToCrcc(url)
	fmt.Println("perdidas_ganancias:", len(profitAndLoss(client)), "rows")

	margins := must(report(client, crcc.GetIntradiaMsserviceParams{
		MsTarget: "gestionOperaciones/swaps/margenInicialTotal",
		Fecha:    day("2025-03-13"),
	}).AsSwapsMargenInicialTotalReply())
	fmt.Println("npv:", (*margins.Data)[0].Npv) // A json.Number: the digits as they came.
}

func collateral(url string) (rows []settlement.CollateralPosition) {
	client := must(settlement.NewClientWithResponses(url))
	token := must(client.TokenWithFormdataBodyWithResponse(ctx, settlement.TokenRequest{
		GrantType:    "client_credentials",
		ClientId:     os.Getenv("BYMA_CLIENT_ID"),
		ClientSecret: os.Getenv("BYMA_CLIENT_SECRET"),
		Scope:        new("clearing clearingsettlement.read"),
	}))
	if token.JSON200 == nil {
		log.Fatal("BYMA gave no token: ", token.Status())
	}
	var params settlement.CollateralPositionsParams
	for seen := map[string]bool{}; ; seen[*params.Bookmark] = true {
		reply := must(client.CollateralPositionsWithResponse(ctx, &params, bearer(token.JSON200.AccessToken)))
		page := reply.JSON200
		if page == nil || page.Entries == nil {
			log.Fatalf("BYMA sent no list: %s %s", reply.Status(), reply.Body)
		}
		rows = append(rows, *page.Entries...)
		meta := cmp.Or(page.Meta, &settlement.PageMeta{})
		params.Bookmark = cmp.Or(page.Bookmark, meta.Bookmark)
		if *cmp.Or(page.AtEnd, meta.AtEnd, new(params.Bookmark == nil)) {
			return rows
		}
		if params.Bookmark == nil || seen[*params.Bookmark] {
			log.Fatal("BYMA has more rows, and gave no new bookmark")
		}
	}
}

func signInToCrcc(url string) *crcc.ClientWithResponses {
	client := must(crcc.NewClientWithResponses(url))
	token := must(client.TokenWithFormdataBodyWithResponse(ctx, "OUD-PRU", crcc.SolicitudToken{
		GrantType:    "password",
		ClientId:     "rest-api-client",
		ClientSecret: os.Getenv("CRCC_CLIENT_SECRET"),
		Username:     os.Getenv("CRCC_USERNAME"),
		Password:     os.Getenv("CRCC_PASSWORD"),
	}))
	if token.JSON200 == nil {
		log.Fatal("CRCC gave no token: ", token.Status())
	}
	return must(crcc.NewClientWithResponses(url, crcc.WithRequestEditorFn(bearer(token.JSON200.AccessToken))))
}

func profitAndLoss(client *crcc.ClientWithResponses) (rows []crcc.PerdidaGanancia) {
	for number := int64(0); ; number++ {
		reply := must(report(client, crcc.GetIntradiaMsserviceParams{
			MsTarget: "gestionOperaciones/perdidasGanancias",
			Fecha:    day("2024-03-07"),
			Paginado: new(true),
			Size:     new(int64(100)),
			Page:     &number,
		}).AsPerdidasGananciasReply())
		page := must(reply.Data.AsPerdidasGananciasPage())
		rows = append(rows, page.Content...)
		if page.Last || len(page.Content) == 0 {
			if int64(len(rows)) != page.TotalElements {
				log.Fatalf("got %d rows of %d", len(rows), page.TotalElements)
			}
			return rows
		}
	}
}

// Any report. Read it as the schema that the document's table gives for its msTarget.
func report(client *crcc.ClientWithResponses, params crcc.GetIntradiaMsserviceParams) *crcc.GetIntradiaMsserviceReply {
	reply := must(client.GetIntradiaMsserviceWithResponse(ctx, &params))
	if reply.JSON200 == nil || bool(must(reply.JSON200.AsFailure()).Error) {
		log.Fatalf("CRCC: %s %s", reply.Status(), reply.Body)
	}
	return reply.JSON200
}

func bearer(token string) func(context.Context, *http.Request) error {
	return func(_ context.Context, request *http.Request) error {
		request.Header.Set("Authorization", "Bearer "+token)
		return nil
	}
}

func day(text string) *types.Date {
	return &types.Date{Time: must(time.Parse(time.DateOnly, text))}
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
