"""The vocabulary. One description of each field feeds the parser, header matching, the command and the docs."""

from dataclasses import dataclass
from typing import Any, Literal

from xl_coupling.errors import InputError
from xl_coupling.text import quoted


@dataclass(frozen=True)
class Field:
    name: str
    label: str
    help: str
    unit: str = ""
    kind: Literal["number", "choice", "text"] = "number"
    short: str = ""  # its name as a worksheet argument or a flag
    default: Any = None
    low: float = 1e-6
    high: float = 1e9
    whole: bool = False
    thousands: bool = False  # it can reach the thousands, so "1.450" could mean either
    # List headers, best first. Commas part the equally good; * needs a unit beside it; ? needs fitting cells.
    headers: tuple[str, ...] = ()


SLOWEST_USUAL_RPM = 10  # below it, a lost thousands mark is likelier than a real speed

_ALL = (
    Field("power_kw", "Power", "Rated power of the driver", "kW", short="power", high=1e6, thousands=True,
          headers=("motor power, motor*, motor rating, motor size*, motor output*, installed power, "
                   "installed motor power, installed*, nameplate power, nameplate*, motor nameplate*, motor p2",
                   "power, *, rating*, output*, output power, p*, pn*, p2*, p n*",
                   "max power, connected power, connected load*",
                   "absorbed power, absorbed*, shaft power, pump power, pump*, brake power, brake*, power demand, "
                   "required power, pump absorbed power, pump shaft power, shaft*")),
    Field("speed_rpm", "Speed", "Speed of the coupling", "rpm", short="speed", high=1e6, thousands=True,
          headers=("motor speed, motor*, coupling speed, motor full load speed, motor shaft speed",
                   "speed, *, n*, n?, nn*, shaft speed, operating speed, running speed, "
                   "full load speed, full load*, fl*, "
                   "rotational speed, rotation speed, rotating speed",
                   "pump speed, pump*, "
                   "driven speed, output speed, gearbox speed, gearbox output speed, output*",
                   "max speed, max*, synchronous speed")),
    Field("load", "Load class", "U or G (uniform), M (medium), H or S (heavy), E (extreme), or a machine's name",
          kind="choice", short="load", default="M",
          headers=("load class, load classification, load type?, load?, load factor?, "
                   "load characteristic?, duty class?, shock class?, shock load?",
                   "driven machine?, machine?, machine type?, driven equipment?")),
    Field("ambient_c", "Ambient temperature", "Air temperature at the coupling", "°C", short="ambient", default=30.0,
          low=-273, high=1000,
          headers=("max ambient, max ambient temperature, max ambient air temperature, max site temperature",
                   "ambient, ambient temperature, ambient air temperature, t ambient, site temperature, "
                   "room temperature, site ambient, site ambient temperature, environment temperature, "
                   "air temperature, ta*, tu*, t u")),
    Field("starts_per_hour", "Starts", "Starts per hour", "1/h", short="starts", default=30.0, low=0, thousands=True,
          headers=("starts, starts hour, starts h, max starts, max starts hour, starts frequency, "
                   "cycles hour, cycles h, cycles*",)),
    Field("shaft1_mm", "Driving shaft", 'Diameter, a motor frame (160M, 326T), or "IEC" for the usual shaft', "mm",
          short="shaft1", low=5, high=2000,
          headers=("motor shaft, shaft 1, shaft1, motor bore, bore 1, motor side shaft, motor side bore, "
                   "input shaft, motor shaft size, motor*, d1*",)),
    Field("shaft2_mm", "Driven shaft", "Diameter of the driven shaft", "mm", short="shaft2", low=5, high=2000,
          headers=("pump shaft, driven shaft, shaft 2, shaft2, pump bore, bore 2, pump side shaft, pump side bore, "
                   "driven side shaft, driven bore, machine shaft, driven machine shaft, output shaft, "
                   "pump shaft size, pump shaft coupling, fan shaft, d2*",
                   "shaft, shaft size")),
    Field("family", "Family", "ASTRA (MMA), MCF, OCTA (MMO) or TOK; blank lets the rules choose", kind="choice",
          short="family", headers=("family?, coupling series?, coupling type?",)),
    Field("torque_nm", "Torque", "Drive torque; where given, it stands in place of the power", "Nm", short="torque",
          thousands=True,
          headers=("motor torque, motor*", "torque, *, full load torque, operating torque, t*, m*, tn*, mn*, md*")),
    Field("element", "Element", "N or S for ASTRA; WP, NP or SP for OCTA", kind="choice",
          headers=("element?, spider?",)),
    Field("hub1", "Driving hub", "ASTRA hub: W1, W2, T3, T4 or taper", kind="choice", headers=("hub 1, hub1",)),
    Field("hub2", "Driven hub", "ASTRA hub: W1, W2, T3, T4 or taper", kind="choice", headers=("hub 2, hub2",)),
    Field("design", "Design", "W or F for MCF; S-CV, B-CS, S-I, S or B for TOK", kind="choice",
          headers=("coupling design",)),
    Field("driver", "Driver", "motor (also turbine, hydraulic) or engine (also diesel, gas, petrol)", kind="choice",
          default="motor", headers=("motor?, motor type?, prime mover, driven by, motor machine?",)),
    Field("cylinders", "Cylinders", "Cylinders of a combustion engine", low=1, high=48, whole=True,
          headers=("motor cylinders, cylinders",)),
    Field("sae", "SAE flange", "Flywheel size to SAE J620, such as 11.5 or 14", kind="choice",
          headers=("sae, sae flywheel, flywheel?, sae flange, sae size",)),
    Field("mounting_length_mm", "Mounting length", "OCTA's mounting length L_F", "mm", kind="choice",
          short="mounting_length", headers=("mounting length",)),
    Field("peak_torque_nm", "Peak torque", "Highest torque in operation", "Nm", short="peak_torque", thousands=True,
          headers=("peak torque, max torque, shock torque, tmax*, t max*",)),
    Field("vibratory_torque_nm", "Vibratory torque", "Amplitude of the alternating torque", "Nm",
          short="vibratory_torque", thousands=True, headers=("vibratory torque, alternating torque",)),
    Field("frequency_hz", "Vibration frequency", "Frequency of the vibratory torque", "Hz", short="frequency",
          headers=("vibratory frequency, vibration frequency, excitation frequency",)),
    Field("safety_factor", "Safety factor", "Multiplies the nominal demand; the default is the family's", low=1,
          high=100, headers=("safety factor",)),
    Field("inertia1_kgm2", "Driving inertia", "Inertia of the driver, without the coupling", "kgm²", short="inertia1",
          headers=("inertia 1, inertia1, motor inertia, j1",)),
    Field("inertia2_kgm2", "Driven inertia", "Inertia of the driven machine, without the coupling", "kgm²",
          short="inertia2", headers=("inertia 2, inertia2, driven inertia, load inertia, pump inertia, j2",)),
    Field("min_speed_rpm", "Lowest speed", "Lower end of the working range", "rpm", short="min_speed", high=1e6,
          thousands=True, headers=("min speed, idle speed",)),
    Field("order", "Order", "Main exciting order; half the cylinders if left out", high=1000,
          headers=("excitation order, main order",)),
    Field("excitation_nm", "Excitation", "Amplitude of the exciting torque at the driver", "Nm", short="excitation",
          thousands=True, headers=("excitation, excitation torque",)),
    Field("poles", "Poles", "Poles of the motor; gives the speed where that is missing", "poles", low=2, high=48,
          whole=True, headers=("poles, motor poles, *, motor*",)),
    Field("mains_hz", "Mains frequency", "Mains frequency, for the speed from poles", "Hz", short="mains",
          default=50.0, low=10, high=400,
          headers=("mains frequency, supply frequency, line frequency, motor frequency, mains*", "frequency, *")),
    Field("frame", "Motor frame", "IEC or NEMA frame; gives the driving shaft where that is missing", kind="choice",
          headers=("motor frame, motor frame size, iec frame, nema frame, iec frame size, nema frame size",
                   "frame?, frame size?, motor size?, iec?, nema?")),
    Field("min_ambient_c", "Lowest ambient", 'Checked against the lower limit; ambient_c may hold a range, "-10 to 40"',
          "°C", short="min_ambient", low=-273, high=1000,
          headers=("min ambient, min ambient temperature, min ambient air temperature, min site temperature",)),
    Field("tag", "Tag", "The machine's name in your list; carried through", kind="text",
          headers=("tag, pump tag, equipment tag, equip tag, item tag, kks",
                   "item, pos, position, equipment, id, pump id, akz, asset id")),
    Field("quantity", "Quantity", "Number of couplings; used in quotes", kind="text", default=1.0, low=1, high=1e6,
          whole=True, thousands=True, headers=("quantity, pcs, pieces, nos, count",
                                               "total quantity, quantity required, quantity installed")),
)  # fmt: skip

FIELDS = {field.name: field for field in _ALL}
_BY_ANY_NAME = {**{field.short: field for field in _ALL if field.short}, **FIELDS}
# The fields that have arguments of their own in a worksheet function, in that order.
DUTY_ARGUMENTS = _ALL[:8]

RESULT_FIELDS = {
    "coupling": "The designation",
    "sizing_status": "ok, review, no_fit or invalid",
    "coupling_family": "ASTRA, MCF, OCTA or TOK",
    "coupling_size": "The size, as text",
    "coupling_element": "The element, where the family has several",
    "drive_torque_nm": "Drive torque T_AN",
    "service_factor": "The product of all factors in the nominal check",
    "required_torque_nm": "Drive torque times service factor",
    "rated_torque_nm": "The coupling's T_KN",
    "utilisation": "Required over rated torque",
    "governing_check": "The check that ruled out the next smaller coupling",
    "sizing_notes": "Reasons for review first, then every assumption",
}
NUMERIC_RESULTS = ("drive_torque_nm", "service_factor", "required_torque_nm", "rated_torque_nm", "utilisation")
OK, REVIEW, NO_FIT, INVALID = STATUSES = ("ok", "review", "no_fit", "invalid")


def find_field(name: str) -> Field:
    """The field of that name or short name."""
    key = name.strip().lower().replace(" ", "_").replace("-", "_")
    if key in _BY_ANY_NAME:
        return _BY_ANY_NAME[key]
    from difflib import get_close_matches

    close = get_close_matches(key, _BY_ANY_NAME, 1)
    remedy = f"did you mean {_BY_ANY_NAME[close[0]].name}?" if close else "use one from the Help sheet or --help."
    raise InputError(f"{quoted(name)} is not a field: {remedy}")
