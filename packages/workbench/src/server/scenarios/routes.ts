export const scenariosRoutes = {};
