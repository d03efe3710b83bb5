def test_the_exports_page(follow, tmp_path):
    follow("docs/exports.md")
    assert all((tmp_path / name).exists() for name in ("pnl.parquet", "trades.csv", "pnl.xlsx"))
