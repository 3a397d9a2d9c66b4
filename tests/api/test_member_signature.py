import inspect
import pydoc

from knickengine import Member
from knickengine.engine.registry import CORE_INPUTS
from knickengine.model.member import KEYS


def test_the_signature_and_help_show_each_key_with_its_type():
    *named, further = inspect.signature(Member, eval_str=True).parameters.values()
    assert {own.name for own in named} == {*KEYS, *CORE_INPUTS}
    assert all(own.kind is own.KEYWORD_ONLY and own.annotation is not own.empty for own in named)
    assert further.kind is further.VAR_KEYWORD
    assert "buckling_length_y: " in pydoc.render_doc(Member.__init__)


def test_later_keys_stay_in_extras():
    assert Member(length=1, axes="aisc", own=2).extras == {"axes": "aisc", "own": 2}
