"""Values of the AISI Manual's examples, as a review of the open program cufsmAi quotes them."""

import pytest

from xlthinwall import call


def test_example_i_16_cold_work():
    """The Manual rounds F_u/F_y to 1.36, and so has B_c = 1.714 for 1.719."""
    corner = call("COLDWORK_CORNER", 33, 45, 0.107, 0.0713, "aisi")
    assert corner == pytest.approx(52.30, rel=0.003)
    mean = call("COLDWORK_MEAN", 33, 45, 0.107, 0.0713, 0.122, 2, "aisi")
    assert mean == pytest.approx(38.06, rel=0.002)


def test_example_ii_1c_inelastic_lateral_buckling():
    """F_cre is 41.0 ksi and F_y is 55 ksi. The Manual keeps three figures."""
    assert call("DSM_BEAM", 126, 126 * 41.0 / 55, 1e9) == pytest.approx(87.7, rel=0.003)


def test_example_iii_11_amplification():
    """To ASD, with 45 kips and P_e1 = 337 kips, which is given with any loss of stiffness."""
    found = call("AISI_AMPLIFICATION", 45, 337, 1000, "ASD", 1, "effective-length")
    assert found == pytest.approx(1.27, abs=0.005)
