package server

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/quadrille-editor/quadrille/server/internal/link"
)

type linksReply struct {
	EditURL string `json:"edit_url"`
	ViewURL string `json:"view_url"`
}

func (s *site) createDiagram(c echo.Context) error {
	text, err := s.readText(c)
	if err != nil {
		return err
	}
	edit, view, err := s.store.Create(c.Request().Context(), text)
	if err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
	c.Response().Header().Set(echo.HeaderLocation, s.absolute(c, edit))
	return c.JSON(http.StatusCreated, linksReply{s.absolute(c, edit), s.absolute(c, view)})
}

func (s *site) deleteDiagram(v visit) error {
	if err := s.store.Delete(v.Request().Context(), v.access); err != nil {
		return err
	}
	s.rooms.Recheck(v.access.Diagram)
	return v.NoContent(http.StatusNoContent)
}

func (s *site) getLinks(v visit) error {
	view, err := s.store.ViewLink(v.Request().Context(), v.access.Diagram)
	if err != nil {
		return err
	}
	return v.JSON(http.StatusOK, linksReply{s.absolute(v, v.link), s.absolute(v, view)})
}

func (s *site) replaceLink(role link.Role) func(visit) error {
	return func(v visit) error {
		// Read first: once the edit link is replaced, nothing may keep the new one from its owner.
		view, err := s.store.ViewLink(v.Request().Context(), v.access.Diagram)
		if err != nil {
			return err
		}
		links := map[link.Role]link.Link{link.Edit: v.link, link.View: view}
		if links[role], err = s.store.ReplaceLink(v.Request().Context(), v.access, role); err != nil {
			return err
		}
		s.rooms.Recheck(v.access.Diagram)
		return v.JSON(http.StatusOK, linksReply{s.absolute(v, links[link.Edit]), s.absolute(v, links[link.View])})
	}
}
