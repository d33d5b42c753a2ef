<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/oneway/Oneway">
    <file preprocess="xml-stripblanks">activity.ui</file>
    <file preprocess="xml-stripblanks">area-panel.ui</file>
    <file preprocess="xml-stripblanks">backdrop-form.ui</file>
    <file preprocess="xml-stripblanks">change-list.ui</file>
    <file preprocess="xml-stripblanks">chip.ui</file>
    <file preprocess="xml-stripblanks">chosen-list.ui</file>
    <file preprocess="xml-stripblanks">clash-panel.ui</file>
    <file preprocess="xml-stripblanks">compare-map.ui</file>
    <file preprocess="xml-stripblanks">compare.ui</file>
    <file preprocess="xml-stripblanks">condition-bar.ui</file>
    <file preprocess="xml-stripblanks">demand-panel.ui</file>
    <file preprocess="xml-stripblanks">details.ui</file>
    <file preprocess="xml-stripblanks">export-dialog.ui</file>
    <file preprocess="xml-stripblanks">gain-list.ui</file>
    <file preprocess="xml-stripblanks">goal-panel.ui</file>
    <file preprocess="xml-stripblanks">grid-form.ui</file>
    <file preprocess="xml-stripblanks">how-solved.ui</file>
    <file preprocess="xml-stripblanks">import-options.ui</file>
    <file preprocess="xml-stripblanks">import-summary.ui</file>
    <file preprocess="xml-stripblanks">inspector.ui</file>
    <file preprocess="xml-stripblanks">limit-form.ui</file>
    <file preprocess="xml-stripblanks">manual.ui</file>
    <file preprocess="xml-stripblanks">navigator.ui</file>
    <file preprocess="xml-stripblanks">obstacle-panel.ui</file>
    <file preprocess="xml-stripblanks">offer-list.ui</file>
    <file preprocess="xml-stripblanks">order-menu.ui</file>
    <file preprocess="xml-stripblanks">pane.ui</file>
    <file preprocess="xml-stripblanks">plot-view.ui</file>
    <file preprocess="xml-stripblanks">repair-panel.ui</file>
    <file preprocess="xml-stripblanks">report-form.ui</file>
    <file preprocess="xml-stripblanks">road-search.ui</file>
    <file preprocess="xml-stripblanks">scorecard.ui</file>
    <file preprocess="xml-stripblanks">see-all.ui</file>
    <file preprocess="xml-stripblanks">shortcut-bar.ui</file>
    <file preprocess="xml-stripblanks">suggest-panel.ui</file>
    <file preprocess="xml-stripblanks">supply-form.ui</file>
    <file preprocess="xml-stripblanks">thumbnail-strip.ui</file>
    <file preprocess="xml-stripblanks">traffic-panel.ui</file>
    <file preprocess="xml-stripblanks">trip-card.ui</file>
    <file preprocess="xml-stripblanks">turn-list.ui</file>
    <file preprocess="xml-stripblanks">window.ui</file>
    <file preprocess="xml-stripblanks">zone-trips.ui</file>
    <file>style.css</file>
    <file preprocess="xml-stripblanks" alias="gtk/help-overlay.ui">shortcuts.ui</file>
    <file>examples/bridge-town.oneway</file>
    <file>examples/garden-grid.oneway</file>
    <file>examples/market-quarter.oneway</file>
    <file>examples/mill-island.oneway</file>
    <file>examples/orchard-town.oneway</file>
    <file>examples/stadium.oneway</file>
    <file>examples/two-villages.oneway</file>
    <file alias="icons/scalable/actions/ow-area-symbolic.svg">icons/ow-area-symbolic.svg</file>
    <file alias="icons/scalable/actions/ow-closed-symbolic.svg">icons/ow-closed-symbolic.svg</file>
    <file alias="icons/scalable/actions/ow-filter-symbolic.svg">icons/ow-filter-symbolic.svg</file>
    <file alias="icons/scalable/actions/ow-grid-symbolic.svg">icons/ow-grid-symbolic.svg</file>
    <file alias="icons/scalable/actions/ow-lasso-symbolic.svg">icons/ow-lasso-symbolic.svg</file>
    <file alias="icons/scalable/actions/ow-mark-symbolic.svg">icons/ow-mark-symbolic.svg</file>
    <file alias="icons/scalable/actions/ow-node-symbolic.svg">icons/ow-node-symbolic.svg</file>
    <file alias="icons/scalable/actions/ow-one-way-symbolic.svg">icons/ow-one-way-symbolic.svg</file>
    <file alias="icons/scalable/actions/ow-reverse-symbolic.svg">icons/ow-reverse-symbolic.svg</file>
    <file alias="icons/scalable/actions/ow-roundabout-symbolic.svg">icons/ow-roundabout-symbolic.svg</file>
    <file alias="icons/scalable/actions/ow-route-symbolic.svg">icons/ow-route-symbolic.svg</file>
    <file alias="icons/scalable/actions/ow-select-symbolic.svg">icons/ow-select-symbolic.svg</file>
    <file alias="icons/scalable/actions/ow-shares-symbolic.svg">icons/ow-shares-symbolic.svg</file>
    <file alias="icons/scalable/actions/ow-two-way-symbolic.svg">icons/ow-two-way-symbolic.svg</file>
    <file alias="icons/scalable/apps/org.oneway.Oneway.svg">org.oneway.Oneway.svg</file>
  </gresource>
</gresources>
