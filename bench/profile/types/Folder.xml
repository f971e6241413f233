<?xml version="1.0" encoding="utf-8"?>
<object name="Folder" meta_type="Dexterity FTI">
  <property name="behaviors" purge="false">
    <element value="plone.richtext" />
  </property>
</object>
