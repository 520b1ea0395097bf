// What bench/run.mjs asks of a suite, read from the environment.
const plan = JSON.parse(process.env.BENCH_PLAN);

const SIGN_INS = 30;

/** The sign-in tests that fall to one of `shares` workers. In the failing scenario, every fifth expects the wrong name. */
function signIns(share = 0, shares = 1) {
  return Array.from({ length: SIGN_INS }, (_, index) => ({
    title: `user${index} signs in`,
    email: `user${index}@example.test`,
    greeting: plan.scenario === 'failing' && index % 5 === 2 ? 'Hello, nobody' : `Hello, user${index}`,
  })).filter((_, index) => index % shares === share);
}

/** A round is four calls, so the journey is a hundred. */
const tasks = Array.from({ length: 25 }, (_, index) => `Task number ${index}`);

module.exports = { ...plan, signIns, tasks, orders: 100, waitMs: plan.scenario === 'failing' ? 1000 : 10_000 };
