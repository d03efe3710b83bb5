from datetime import date

import pytest
from tests.support.replies import INTENTION

from latam_clearing import byma_position, crcc, errors
from latam_clearing.mock import Mock


def test_a_repeated_read_shows_a_write_between():
    client = Mock().client(byma_position.Client)
    before = [list(client.option_intentions()) for _ in range(2)]
    client.create_option_intention(**INTENTION)
    assert before[0] == before[1]
    assert len(list(client.option_intentions())) == len(before[0]) + 1


def test_a_repeated_read_is_still_checked_and_recorded():
    mock = Mock()
    client = mock.client(crcc.Client)
    for _ in range(2):
        list(client.cierre_segmentos(fecha=date(2024, 3, 7)))
    mock.expire_tokens()
    list(client.cierre_segmentos(fecha=date(2024, 3, 7)))
    reads = [request for request in mock.requests if request.operation]
    assert [request.status for request in reads] == [200, 200, 401, 200]
    assert reads[1].parameters["fecha"] == "2024-03-07"


def test_a_cut_reply_does_not_stay_cut():
    mock = Mock(faults={"cut": 1})
    rows = mock.client(crcc.Client, retries=0, token="mock").cierre_segmentos(
        fecha=date(2024, 3, 7)
    )
    with pytest.raises(errors.ClearingError):
        list(rows)
    mock.set_faults({})
    assert list(rows)
