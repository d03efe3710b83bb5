def test_the_readme_gets_a_reader_to_data(follow, tmp_path):
    printed = follow("README.md")
    assert "ARS 5372250995000.00\n" in printed
    assert (tmp_path / "pnl.xlsx").read_bytes().startswith(b"PK")
    assert len(list(tmp_path.glob("lake/crcc/liquidacion_diaria/day=*/*.parquet"))) == 3
    assert (tmp_path / "build/fees/python/fees/__main__.py").exists()
