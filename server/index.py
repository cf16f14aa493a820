"""The one HTML document. It paints a frame at once, and loads only what every page needs."""

import json
import re
from html import escape
from typing import Any

import dash

from components import translation
from components.kit.addresses import prefix
from components.translation import t
from server import language
from server.routes.static import address

# Dash lists these on every page. Only the table editor needs the grid, and nothing the others.
_GRID = re.compile(r'<script src="([^"]*/dash_ag_grid\.[^"]*)"></script>')
_UNUSED = re.compile(r'<script src="[^"]*/(?:dash_table/|polyfill@)[^"]*"></script>')
# Dash would fetch the upload's script without a stamp, and so ask for it again on every visit.
_CORE = re.compile(r'(<script src="[^"]*/dcc/)dash_core_components(\.v[^"]*"></script>)')
_WITH_UPLOAD = r"\g<0>\1async-upload\2"
INDEX = """<!DOCTYPE html>
<html lang="{language}" data-browser="{browser}" data-prefix="{prefix}" data-later="{later}">
<head>{metas}<title>{title}</title><link rel="icon" href="{icon}">
<link rel="stylesheet" href="{styles}">{css}</head>
<body><div id="splash" data-failed="{failed}">
<div><span class="brand"><img src="{icon}" alt="">Carecast</span></div>
<p role="status"><progress aria-hidden="true"></progress><span>{loading}</span></p></div>
{app_entry}{config}<script src="{own}"></script>{scripts}{renderer}</body>
</html>"""


class App(dash.Dash):
    """Dash with that document."""

    def interpolate_index(self, *_: Any, **parts: Any) -> str:
        grid = _GRID.search(parts["scripts"])
        needed = _UNUSED.sub("", _GRID.sub("", parts["scripts"]))
        later = {
            "plotly": address("plotly.js"),
            "cantons": address("cantons.json"),
            "grid": grid and grid[1],
        }
        return INDEX.format_map(
            {
                **parts,
                "scripts": _CORE.sub(_WITH_UPLOAD, needed),
                "language": translation.language.get(),
                "browser": language.of_browser(),
                "prefix": prefix(),
                "later": escape(json.dumps(later)),
                "icon": address("icon.svg"),
                "styles": address("carecast.css"),
                "own": address("carecast.js"),
                "loading": escape(t("Carecast is loading…")),
                "failed": escape(t("Part of Carecast did not arrive. Reload the page.")),
            }
        )
