export const plantRoutes = {};
