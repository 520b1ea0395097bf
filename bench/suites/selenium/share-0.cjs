require('./scenarios.cjs')(0);
