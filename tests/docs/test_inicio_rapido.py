def test_the_spanish_quick_start(follow, tmp_path):
    assert "P1101 0\n" in follow("docs/inicio-rapido.md")
    assert list(tmp_path.glob("lago/crcc/liquidacion_diaria/day=2024-03-07/*.parquet"))
    assert ";38417,573;" in (tmp_path / "pyg.csv").read_text(encoding="utf-8-sig")
