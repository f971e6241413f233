import '@plone/volto/theme';
import './site-setup.css';
