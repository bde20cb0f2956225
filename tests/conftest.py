import os

from hypothesis import HealthCheck, settings

# Seeded, so that every run tries the same frameworks. SEMISTABLE_EXAMPLES asks for a longer run.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=int(os.environ.get("SEMISTABLE_EXAMPLES", "150")),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
