// The cache is keyed on the build, which says nothing of the source that Jest runs. Commands get theirs back.
process.env.IVAR_CACHE = '0';
