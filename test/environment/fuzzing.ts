// For a longer search than CI makes: FUZZ_SEED=7 FUZZ_FACTOR=100 npx vitest run FILE --testTimeout 0

export const seed = Number(process.env.FUZZ_SEED ?? 1);

export const numRuns = (usual) => usual * Number(process.env.FUZZ_FACTOR ?? 1);
