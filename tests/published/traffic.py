"""Traffic

From the traffic survey of an environmental impact statement.
"""

from reportgen.methods.traffic import heavy_share_percent
from tests.published import Row

ROWS = [
    Row(
        "Heavy-vehicle share, %",
        "2,818 heavy, 12,631 light; 130 motorcycles, which are not counted",
        "18.2",
        lambda: heavy_share_percent(heavy=2818, light=12631),
    )
]
