import pytest

from brick2mesh.api import keywords
from brick2mesh.request.job_options import option_names
from brick2mesh.request.options import ALIASES


@pytest.mark.parametrize(
    ("job", "kind"),
    [
        ("layout", keywords.ConstructionKeywords),
        ("cuboids", keywords.CuboidKeywords),
        ("info", keywords.InfoKeywords),
        ("tree", keywords.TreeKeywords),
        ("scene", keywords.SceneKeywords),
        ("export", keywords.ExportKeywords),
        ("kit", keywords.KitKeywords),
    ],
)
def test_the_typed_keywords_are_the_jobs_options(job, kind):
    names = set(option_names(job)) - {"json", "latex", "outline", "dot"}
    assert set(kind.__annotations__) == names | {a for a, name in ALIASES.items() if name in names}
