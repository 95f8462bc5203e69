export { Button, type ButtonProps } from "./button.js";
export { confirmDialog, Dialog } from "./dialog.js";
export { DropZone, FileButton } from "./drop-zone.js";
export { Checkbox, NumberField, Segmented, SelectField, Slider, TextField, type Option } from "./fields.js";
export { EmptyState, Figure, Notice, Panel, Problems, Svg, Toolbar, type Tone } from "./layout.js";
export { NeedsCase } from "./needs-case.js";
