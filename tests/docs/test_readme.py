def test_the_readme_gets_a_reader_to_data(follow, tmp_path):
    printed = follow("README.md")
    assert '"quantity": "5372250995000.00"' in printed
    assert "ARS 5372250995000.00\n" in printed
    assert (tmp_path / "pnl.parquet").read_bytes().startswith(b"PAR1")
    assert (tmp_path / "build/fees/python/fees/__main__.py").exists()
