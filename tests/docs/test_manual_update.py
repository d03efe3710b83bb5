def test_a_manual_update_from_start_to_finish(follow, tmp_path):
    follow("docs/manual-update.md")
    models = (tmp_path / "practice/generated/python/fees/fees/models.py").read_text("utf-8")
    assert 'deprecate(Comision, "monto", "importe_neto")' in models
    assert '"VENCIDA"' in models and '"ANULADA"' in models
    assert "2.0.0" in (tmp_path / "practice/specs/package.yaml").read_text("utf-8")
