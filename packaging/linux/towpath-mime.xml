<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-towpath">
    <comment>Towpath project</comment>
    <sub-class-of type="application/json"/>
    <icon name="towpath"/>
    <glob pattern="*.towpath"/>
  </mime-type>
</mime-info>
