from reading_fixtures import facts, inputs, read, refusal, vocabulary  # noqa: F401
