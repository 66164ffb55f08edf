from hypothesis import settings

# Every run tries the same examples, and none is timed.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
