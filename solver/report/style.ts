export const STYLE = `
body { max-width: 760px; margin: 32px auto; padding: 0 16px; color: #1b232c; font: 13px/1.45 system-ui, sans-serif }
h1 { margin: 0; font-size: 24px }
h2 { margin: 28px 0 8px; padding-bottom: 4px; border-bottom: 2px solid #0b7285; font-size: 16px }
h3 { margin: 16px 0 4px; font-size: 13px }
h2, h3, thead { break-after: avoid }
table { width: 100%; margin: 10px 0; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 3px 12px 3px 0; border-bottom: 1px solid #dde2e8; text-align: left; vertical-align: top; overflow-wrap: break-word }
th, figcaption, .muted { color: #5b6774 }
.items td:first-child { width: 22% }
.keep td:first-child { width: 35% }
tr, figure, svg, .keep { break-inside: avoid }
figure { margin: 12px 0 }
img { max-width: 100%; border: 1px solid #dde2e8 }
.alert { padding: 8px 12px; border: 2px solid #c42b3a; font-weight: 600 }
.equation { margin: 4px 0; padding: 6px 10px; border-left: 3px solid #dde2e8; white-space: pre-wrap }
.charts { display: grid; grid-template-columns: 1fr 1fr; gap: 12px }
svg text { fill: #5b6774; font-size: 10px }
svg .grid { stroke: #dde2e8 }
svg polyline { fill: none; stroke: #0b7285; stroke-width: 1.5 }
svg circle { fill: #0b7285 }
@page { margin: 18mm }
@media print { body { max-width: none; margin: 0; padding: 0; font-size: 9.5pt } }
`
