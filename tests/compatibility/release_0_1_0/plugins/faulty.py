"""A check that returns a negative capacity, which must end the run."""

from knickengine.plugin import Outcome, Preset, Verification, hookimpl


@hookimpl
def knickengine_verifications():
    def check(case):
        return Outcome(capacity=-case.section.area)

    return [Verification(name="faulty", title="Faulty", source="none", check=check, load="service")]


@hookimpl
def knickengine_configurations():
    return [Preset(name="faulty", toml='methods.faulty.verification = "faulty"')]
