export const networkRoutes = {};
