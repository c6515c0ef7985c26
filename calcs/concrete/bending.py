"""A reinforced rectangle without axial force: bending, least reinforcement, shear without links.

The functions print under fixed keys; call them inside `sheet.scope` to use one twice.
"""

from dataclasses import dataclass
from typing import Any

from nachweis import Expr, Sheet, Symbol, Words, constant, frac, maximum, minimum, sqrt

from ..overrides import annex_value, rounded
from .material import MPA, Concrete, rule

# The parabola-rectangle diagram with ε_c2 = 2 ‰ and ε_cu2 = 3.5 ‰ at the edge.
ALPHA_R, K_A = (17, 21), (99, 238)


@dataclass(frozen=True)
class Block:
    """The compression zone: its fullness, its centroid and the most that it may carry."""

    alpha_R: Symbol
    k_a: Symbol
    xi_lim: Symbol
    mu_lim: Symbol
    source: str  # of the limit


@dataclass(frozen=True)
class Bending:
    """`z` and `A_s` are None if the section would need compression steel; its check then fails."""

    utilisation: Expr
    z: Symbol | None
    A_s: Symbol | None


def stress_block(sheet: Sheet, typed: Symbol | None = None) -> Block:
    """Print the assumptions of the design for bending, once. `typed` replaces ξ_lim."""
    sheet.text(
        "Bemessung ohne Druckbewehrung mit dem Parabel-Rechteck-Diagramm bei 3,5 ‰ Randstauchung "
        "und dem waagerechten Ast der Stahlkennlinie. Die Grenze $mu_lim$ hält die bezogene "
        "Druckzonenhöhe $xi = x/d$ unter $xi_lim$."
    )
    source, limit = "EN 1992-1-1, 3.1.7(1)", rule(sheet, "xi_lim")
    alpha_R = sheet.value("alpha_R", frac(*ALPHA_R), "Völligkeitsbeiwert", source)
    k_a = sheet.value("k_a", frac(*K_A), "Höhenbeiwert der Druckkraft", source)
    listed = constant(limit["value"])
    xi = annex_value(sheet, "xi_lim", "Grenze der Druckzone", listed, limit["source"], typed)
    mu_lim = sheet.step("mu_lim", alpha_R * xi * (1 - k_a * xi), "Grenze des bezogenen Moments")
    return Block(alpha_R, k_a, xi, mu_lim, limit["source"] if typed is None else "Vorgabe")


def required_steel(
    sheet: Sheet, concrete: Concrete, block: Block, M_Ed: Expr, b: Symbol, d: Symbol, name: Words
) -> Bending:
    """Print the tension steel for `M_Ed` ≥ 0. `name` is that of the check of x/d."""
    source = "EN 1992-1-1, 6.1"
    mu = sheet.step("mu_Ed", M_Ed / (b * d**2 * concrete.f_cd), "Bezogenes Moment", source)
    if not sheet.check(name, mu <= block.mu_lim, block.source, key="eta_x"):
        sheet.text("Ohne Druckbewehrung ist der Querschnitt nicht ausführbar; er ist zu erhöhen.")
        return Bending(mu / block.mu_lim, None, None)
    depth = (1 - sqrt(1 - 4 * block.k_a * mu / block.alpha_R)) / (2 * block.k_a)
    xi = sheet.step("xi", depth, "Bezogene Druckzonenhöhe")
    z = sheet.step("z", d * (1 - block.k_a * xi), "Innerer Hebelarm")
    A_s = sheet.step(
        "A_s_req", M_Ed / (z * concrete.f_yd), "Erforderliche Bewehrung", source, unit="cm²"
    )
    return Bending(mu / block.mu_lim, z, A_s)


def minimum_steel(sheet: Sheet, concrete: Concrete, b: Symbol, h: Symbol, d: Symbol) -> Symbol:
    """Print the least tension steel, which prevents a failure at the first crack."""
    entry, f_ctm, f_yk = rule(sheet, "A_s_min"), concrete.f_ctm, concrete.f_yk
    if entry["rule"] == "cracking":
        M_cr = sheet.step("M_cr", f_ctm * b * h**2 / 6, "Rissmoment", unit="kNm")
        least = M_cr / (0.9 * d * f_yk)
    else:
        least = maximum(0.26 * f_ctm / f_yk, 0.0013) * b * d
    return sheet.step("A_s_min", least, "Mindestbewehrung", entry["source"], unit="cm²")


def size_factor(sheet: Sheet, d: Symbol) -> Symbol:
    k = minimum(1 + sqrt(200 / d.number_in("mm")), 2)
    return sheet.step("k", k, "Maßstabsbeiwert", "EN 1992-1-1, 6.2.2(1)")


def least_shear_strength(sheet: Sheet, concrete: Concrete, d: Symbol, k: Symbol) -> Symbol:
    """Print v_min."""
    entry = rule(sheet, "v_min")
    factor: Expr
    if "by_depth" in entry:
        high, low = map(constant, entry["by_depth"])
        thin, thick = map(constant, entry["depths"])
        between = high - (high - low) * (d - thin) / (thick - thin)
        cases = [(d <= thin, high), (d <= thick, between), (d > thick, low)]
        factor = sheet.step("kappa_1", cases, "Beiwert", entry["source"]) / concrete.gamma_c
    else:
        factor = constant(entry["value"])
    v_min = factor * k ** frac(3, 2) * sqrt(concrete.f_ck.number_in("N/mm²")) * MPA
    note = "Mindestwert der Schubfestigkeit"
    return sheet.step("v_min", v_min, note, entry["source"], unit="N/mm²")


def shear_factor(sheet: Sheet, concrete: Concrete, entry: dict[str, Any]) -> Symbol:
    """Print C_Rd,c: the typed one, or that of the annex's `entry`."""
    factor, typed = constant(entry["value"]) / concrete.gamma_c, concrete.typed.C_Rdc
    if typed is None:
        return sheet.step("C_Rdc", factor, "Vorfaktor", entry["source"])
    return annex_value(sheet, "C_Rdc", "Vorfaktor", rounded(factor), entry["source"], typed)


def shear_strength(concrete: Concrete, C_Rdc: Symbol, k: Symbol, rho_l: Symbol) -> Expr:
    """The formula that Eq. (6.2a), (6.47) and (6.50) share."""
    return C_Rdc * k * (100 * rho_l * concrete.f_ck.number_in("N/mm²")) ** frac(1, 3) * MPA


def shear_resistance(sheet: Sheet, concrete: Concrete, b: Symbol, d: Symbol, A_sl: Expr) -> Symbol:
    """Print V_Rd,c. `A_sl` is the tension steel that is anchored beyond the section."""
    source = "EN 1992-1-1, Gl. (6.2)"
    C_Rdc = shear_factor(sheet, concrete, rule(sheet, "C_Rdc"))
    k = size_factor(sheet, d)
    rho_l = sheet.step("rho_l", minimum(A_sl / (b * d), 0.02), "Längsbewehrungsgrad")
    v_min = least_shear_strength(sheet, concrete, d, k)
    strength = shear_strength(concrete, C_Rdc, k, rho_l)
    v_c = sheet.step("v_c", strength, "Schubfestigkeit", source, unit="N/mm²")
    note = "Querkraftwiderstand ohne Querkraftbewehrung"
    return sheet.step("V_Rdc", maximum(v_c, v_min) * b * d, note, source, unit="kN")
