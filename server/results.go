package server

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/quadrille-editor/quadrille/engine"
	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/render"
	"github.com/quadrille-editor/quadrille/engine/syntax"
	"github.com/quadrille-editor/quadrille/server/internal/badge"
)

func (s *site) document(v visit) (*syntax.Document, error) {
	snapshot, err := s.snapshot(v)
	if err != nil {
		return nil, err
	}
	return s.analysis.Parse([]byte(snapshot.Text)), nil
}

func (s *site) report(v visit) (*syntax.Document, engine.Report, error) {
	doc, err := s.document(v)
	if err != nil {
		return nil, engine.Report{}, err
	}
	report, err := s.analysis.Check(v.Request().Context(), "-", doc, nil)
	return doc, report, err
}

func (s *site) getReport(v visit) error {
	_, report, err := s.report(v)
	if err != nil {
		return err
	}
	if len(report.Errors) > 0 {
		return v.JSON(http.StatusUnprocessableEntity, report)
	}
	return v.JSON(http.StatusOK, report)
}

// getPicture says in a picture why there is none, since it mostly stands in an img element.
func (s *site) getPicture(v visit) error {
	doc, err := s.document(v)
	if err != nil {
		return err
	}
	if len(doc.Errors) > 0 {
		first := doc.Errors[0]
		reason := fmt.Sprintf("line %d: %s", first.Range.Start.Line, first.Message)
		return image(v, http.StatusUnprocessableEntity, badge.SVG("no picture", reason, badge.Warning))
	}
	if !slices.ContainsFunc(doc.Drawings, func(d syntax.Drawing) bool { return len(d.States)+len(d.Notes) > 0 }) {
		return image(v, http.StatusOK, badge.SVG("no picture", "nothing is drawn yet", badge.Neutral))
	}
	pictures, err := s.analysis.Pictures(v.Request().Context(), doc)
	if errors.Is(err, render.ErrLimit) {
		return image(v, http.StatusUnprocessableEntity, badge.SVG("no picture", err.Error(), badge.Warning))
	} else if err != nil {
		return err
	}
	var svg bytes.Buffer
	if err := render.SVGWithSource(&svg, doc.Text, pictures...); err != nil {
		return err
	}
	return image(v, http.StatusOK, svg.Bytes())
}

func (s *site) getBadge(v visit) error {
	semantics := network.Semantics(v.QueryParam("semantics"))
	if semantics != "" && !slices.Contains(network.All(), semantics) {
		return echo.NewHTTPError(http.StatusBadRequest, fmt.Sprintf("The semantics must be one of %v.", network.All()))
	}
	doc, report, err := s.report(v)
	if err != nil {
		return err
	}
	semantics = cmp.Or(semantics, doc.Semantics, network.P2P)
	grade := report.Semantics[semantics].Grade
	verdict, tone := grade.Title(), badge.ToneOf(grade)
	switch {
	case len(doc.Errors) > 0:
		verdict, tone = "Has errors", badge.Warning
	case grade == "":
		verdict, tone = "Not checked", badge.Neutral
	case report.Stranded():
		verdict, tone = verdict+", with a stranded token", badge.Bad
	}
	return image(v, http.StatusOK, badge.SVG(string(semantics), verdict, tone))
}

func image(c echo.Context, status int, svg []byte) error {
	c.Response().Header().Set(echo.HeaderContentSecurityPolicy, render.SVGPolicy())
	return c.Blob(status, assetTypes[".svg"], svg)
}
