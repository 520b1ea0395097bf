require('./scenarios.cjs')(1);
