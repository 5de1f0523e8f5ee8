package server

// LinkRoutes lists the routes under a link, so that the tests cannot miss one.
func LinkRoutes() (routes []string) {
	for _, route := range new(site).linkRoutes() {
		routes = append(routes, route.method+" "+route.path)
	}
	return routes
}
