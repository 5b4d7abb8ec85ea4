"""Where the girder's stiffeners, restraints and loads stand, and its mass."""

from collections.abc import Sequence

from xlthinwall.designs.model import (
    AREA, BLANK, FORCE, INERTIA, LENGTH, LINE_LOAD, MASS, NEVER, ROW, Block, Column, Condition, Member, Table, Value,
    as_number, by_units, floor, how_many, maximum, minimum, modulo, row_of, total, where,
)
from xlthinwall.designs.parts import steel
from xlthinwall.designs.welded_girder.inputs import (
    MOST_FLATS, MOST_LENGTHS, MOST_LOADS, MOST_PANELS, TYPED_RESTRAINTS, TYPED_STIFFENERS, Girder,
)

_SLACK = 0.02  # of a spacing: less than this left over makes no further bay
_UNIT_WEIGHT = by_units(77e-6, 490.173 / 144, LINE_LOAD / AREA)


def _bays(length: Value, spacing: Value) -> Value:
    return maximum(floor(length / spacing + (1 - _SLACK)), 1)


class Layout:
    """`stations` and `braces` run from 0 through each place, and then stay at the span."""

    def __init__(self, m: Member, g: Girder) -> None:
        self._member, self._girder = m, g
        self.hair = g.span / 1e9  # places that differ by less differ only by rounding
        m.group("Layout")
        self.near = m.step("near", "Distance within which two places are one",
                           2 * where(g.is_bare, g.t_p, maximum(g.t_s, g.t_p)), LENGTH, symbol="Δx", quiet=True)
        self._point_loads()
        self._stiffeners()
        n = m.step("n_spaced", "Lengths from the restraints' spacing",
                   where(g.restraint.is_("spacing"), _bays(g.span, g.L_b), 1), count=True, quiet=True)
        wanted = self._typed(g.restraint.is_("typed"), g.restraints_at, TYPED_RESTRAINTS,
                             where(n > ROW, ROW * g.L_b, g.span), MOST_LENGTHS)
        _, self.braces = self._in_order("brace", wanted, MOST_LENGTHS)
        self.n_lengths = m.step("n_lengths", "Lengths between restraints", how_many(self.braces.all < g.span),
                                count=True)
        self.a_max = m.later("a_max", LENGTH)
        self._flats()
        self._mass()

    def _point_loads(self) -> None:
        given, span = self._girder.point_loads, self._girder.span
        self.points = table = self._member.table("Point loads", MOST_LOADS, "point")
        self.G = table.column("G", "Permanent", as_number(given[ROW, 3]), FORCE)
        self.live = table.column("live", "Variable", as_number(given[ROW, 4]), FORCE)
        acts = self.G + self.live > 0
        self.x = table.column("x", "Place", where(acts, as_number(given[ROW, 2]), 0), LENGTH)
        self.ss = table.column("ss", "Bearing", as_number(given[ROW, 5]), LENGTH)
        self.stiff = table.column("stiff", "On a stiffener", where(acts & given[ROW, 1].is_("stiffener"), 1, 0))
        self._at = table.column("at", "Place of its stiffener", where(self.stiff.equals(1), self.x, -span), LENGTH).all

    def _spaced(self) -> Value:
        """The place of each stiffener that the spacing gives, or else the span."""
        m, g, span = self._member, self._girder, self._girder.span
        by_spacing = g.stiffening.is_("spacing")
        ends = m.step("n_ends", "Short end panels", where(by_spacing, where(g.a_end > 0, 2, 0), 0), count=True,
                      quiet=True)
        n = m.step("n_laid", "Panels from the spacing", where(by_spacing, ends + _bays(span - 2 * g.a_end, g.a), 1),
                   source=f"A rest below {_SLACK:.0%} of the spacing is shared", count=True, quiet=True)
        middle = m.step("n_middle", "Middle panels that share the rest", minimum(2 + modulo(n, 2), n - ends),
                        count=True, quiet=True)
        a_middle = m.step("a_middle", "Their length",
                          where(by_spacing, (span - 2 * g.a_end - (n - ends - middle) * g.a) / middle, span), LENGTH,
                          quiet=True)
        full = m.hidden("Whole spacings on each side", (n - ends - middle) / 2)
        table = m.table("Stiffeners by spacing", MOST_PANELS, "spaced")
        inner = table.column("bays", "Bays from the nearer end panel", minimum(ROW, n - ROW) - ends / 2)
        from_end = g.a_end + minimum(inner, full) * g.a + maximum(inner - full, 0) * a_middle
        x = table.column("x", "Place", where(n > ROW, abs(where(n < 2 * ROW, span, 0) - from_end), span), LENGTH)
        # Close to a loaded stiffener it would make a sliver, for which no flat is rigid enough.
        is_close = how_many(abs(self._at - x) < minimum(g.a, g.d) / 2) > 0
        return table.column("kept", "Unless a load's is near", where(n > ROW, where(is_close, span, x), span),
                            LENGTH)[ROW]

    def _stiffeners(self) -> None:
        m, g, span = self._member, self._girder, self._girder.span
        wanted = self._typed(g.stiffening.is_("typed"), g.stiffeners_at, TYPED_STIFFENERS, self._spaced(), MOST_PANELS)
        wanted += [where(self.stiff[k].equals(1), self.x[k], span) for k in range(1, MOST_LOADS + 1)]
        table, x = self._in_order("station", wanted, MOST_PANELS)
        self.stations = x

        def pair(b: Value, t: Value) -> Value:
            return t * (2 * minimum(b, g.b_edge) + g.t_w) ** 3 / 12

        self.I_bearing = m.step("I_bearing", "Second moment of a bearing pair", pair(g.b_p, g.t_p), INERTIA,
                                "Against distortion")
        between = where(g.faces.is_("both"), pair(g.b_s, g.t_s), g.t_s * minimum(g.b_s, g.b_edge) ** 3 / 4)
        self.I_between = m.step("I_between", "Second moment of an intermediate stiffener",
                                where(g.is_bare, self.I_bearing, between), INERTIA, "Against distortion")
        under = where((x > 0) & (x < span), minimum(how_many(abs(self._at - x) < self.near), 1), 0)
        inertia = table.column("I", "Second moment", where(under.equals(1), self.I_bearing, self.I_between), INERTIA)
        self.stiffeners = table.block("stiffeners_used", x, inertia)
        self.n_panels = m.step("n_panels", "Panels", how_many(x.all < span), count=True,
                               source="With those that loads' stiffeners make")
        self._n_loaded = m.step("n_loaded", "Stiffeners under a load",
                                total(table.column("loaded", "Loaded", under).all), count=True)

    def _typed(self, is_typed: Condition, typed: Block, rows: int, spaced: Value, height: int) -> list[Value]:
        either = where(is_typed, where(typed[ROW, 1].is_number, typed[ROW, 1], self._girder.span), spaced)
        return [either] * rows + [spaced] * (height - rows)

    def _in_order(self, name: str, wanted: Sequence[Value], most: int) -> tuple[Table, Column]:
        """It goes by ranks: SMALL, INT or COUNTIF on a long range would make a search reload the workbook."""
        m, span = self._member, self._girder.span
        asked = m.table(f"Each {name} asked for", len(wanted) + 1, name)
        places = asked.column("wanted", "Place", [*wanted, span], LENGTH)
        rank = asked.column("rank", "Places before it", how_many(places.all < places))
        table = m.table(f"Each {name}, in order", most + 1, name)
        last = table.above("x", LENGTH)
        following = where(last < span, places[row_of(how_many(places.all < last + self.near), rank.all)], span)
        then = table.column("next", "Next", where(ROW.equals(1), 0, following), LENGTH)
        return table, table.column("x", "Place", where(then + self.near > span, span, then), LENGTH)

    def _flats(self) -> None:
        g = self._girder
        table = self._member.table("Longitudinal flats that count", MOST_FLATS, "flat")
        counts = g.has_flats & g.web_flats[ROW, 1].is_number if g.has_flats.is_possible else NEVER
        self.flat_sizes = y, h, t = [table.column(name, name, where(counts, g.web_flats[ROW, n], BLANK), LENGTH)
                                     for n, name in enumerate("yht", 1)]
        self.flats = table.block("flats_used", y, h, t)
        self._flat_areas = table.column("area", "Area", where(y.is_number, h * t, 0), AREA).all

    def _mass(self) -> None:
        m, g, loaded = self._member, self._girder, self._n_loaded
        m.group("Steel in the stiffeners")
        flats = ((self.n_panels - 1 - loaded) * where(g.faces.is_("both"), 2, 1) * g.b_s * g.t_s
                 + (loaded + where(g.is_rigid, 4, 2)) * 2 * g.b_p * g.t_p)
        A_s = m.step("A_s", "Transverse flats, spread over the span", flats * g.d / g.span, AREA)
        self.A_l = m.step("A_l", "Longitudinal flats", total(self._flat_areas), AREA) if g.ec.is_possible else 0 * A_s
        area = g.A + A_s + self.A_l
        mass = steel.mass_per_length(m, area, "With all stiffeners; without welds and overhangs")
        m.step("mass_total", "Mass of the girder", mass * g.span, MASS, shown=True)
        self.q_self = m.step("q_self", "Its weight, as added to the loads",
                             maximum(area * _UNIT_WEIGHT - where(g.adds_weight, 0, g.q_dead), 0), LINE_LOAD,
                             "By the unit weight of steel. A permanent load includes no more than itself")

    def unbraced(self, x: Value) -> Value:
        """For AISC's J10.4: nothing at a restraint, or else the length in which `x` lies."""
        braces = self.braces
        k = minimum(how_many(braces.all <= x), self.n_lengths)
        return where(how_many(abs(braces.all - x) < self.near) > 0, 0, braces[k + 1] - braces[k])
